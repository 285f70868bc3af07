using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace GeoLIMS.Migrations;

/// <summary>Makes the database itself refuse to change a code, an entry or a publication.</summary>
[DbContext(typeof(LabContext))]
[Migration("20261221000300_KeepTheRounds")]
internal sealed class KeepTheRounds : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        foreach (var table in new[] { "publications", "code_lookups", "round_imports", "round_log_figures" })
        {
            migrationBuilder.Sql($"CREATE TRIGGER only_added BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} EXECUTE FUNCTION keep_the_record();");
        }

        foreach (var table in new[] { "rounds", "participants", "round_entries", "round_logs" })
        {
            migrationBuilder.Sql($"CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON {table} EXECUTE FUNCTION keep_the_record();");
        }

        migrationBuilder.Sql("""
            CREATE TRIGGER same_code BEFORE UPDATE OF code, lab_id ON participants EXECUTE FUNCTION keep_the_record();
            CREATE TRIGGER same_numbers BEFORE UPDATE OF levels, logs, participant_id ON round_entries EXECUTE FUNCTION keep_the_record();
            CREATE TRIGGER final_once_finished BEFORE UPDATE ON round_logs FOR EACH ROW WHEN (OLD.result IS NOT NULL) EXECUTE FUNCTION keep_the_record();

            -- These hold gzip already, so PostgreSQL need not try to compress them again.
            ALTER TABLE round_log_figures ALTER COLUMN content SET STORAGE EXTERNAL;
            ALTER TABLE publications ALTER COLUMN data SET STORAGE EXTERNAL, ALTER COLUMN boards SET STORAGE EXTERNAL;
            """);
    }

    // The triggers go with their tables.
    protected override void Down(MigrationBuilder migrationBuilder)
    {
    }
}
