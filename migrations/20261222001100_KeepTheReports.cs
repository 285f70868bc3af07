using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace GeoLIMS.Migrations;

/// <summary>Makes the database itself refuse to change an approval or an issued report.</summary>
[DbContext(typeof(LabContext))]
[Migration("20261222001100_KeepTheReports")]
internal sealed class KeepTheReports : Migration
{
    private static readonly string[] OnlyAdded = ["reviews", "report_files", "downloads"];
    private static readonly string[] NeverDeleted = ["instruments", "calibrations", "report_settings", "signing_keys", "reports"];

    protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql($$"""
        {{string.Concat(OnlyAdded.Select(table => $"CREATE TRIGGER only_added BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} EXECUTE FUNCTION keep_the_record();\n"))}}
        {{string.Concat(NeverDeleted.Select(table => $"CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON {table} EXECUTE FUNCTION keep_the_record();\n"))}}

        -- A valid report can become superseded or withdrawn. Nothing else about an issued one changes.
        CREATE TRIGGER final_once_issued BEFORE UPDATE ON reports FOR EACH ROW
            WHEN (OLD.issued_at IS NOT NULL AND (OLD.state <> 'Issued' OR NEW.state NOT IN ('Superseded', 'Withdrawn')
                OR to_jsonb(OLD) - '{state,revision,withdrawn_at,withdrawn_because}'::text[] <> to_jsonb(NEW) - '{state,revision,withdrawn_at,withdrawn_because}'::text[]))
            EXECUTE FUNCTION keep_the_record();

        ALTER TABLE report_files ALTER COLUMN pdf SET STORAGE EXTERNAL;
        """);

    protected override void Down(MigrationBuilder migrationBuilder) => migrationBuilder.Sql($"""
        {string.Concat(OnlyAdded.Select(table => $"DROP TRIGGER only_added ON {table};\n"))}
        {string.Concat(NeverDeleted.Select(table => $"DROP TRIGGER never_deleted ON {table};\n"))}
        DROP TRIGGER final_once_issued ON reports;
        """);
}
