using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace GeoLIMS.Migrations;

/// <summary>Makes the database itself refuse to rewrite the past, whatever program asks.</summary>
[DbContext(typeof(LabContext))]
[Migration("20261221000100_KeepTheRecord")]
internal sealed class KeepTheRecord : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.Sql("""
            CREATE FUNCTION keep_the_record() RETURNS trigger LANGUAGE plpgsql AS $$
            BEGIN
                RAISE EXCEPTION '% is part of the record: % is refused', TG_TABLE_NAME, TG_OP USING ERRCODE = 'restrict_violation';
            END $$;
            """);

        foreach (var table in new[] { "audit_entries", "raw_files", "raw_file_chunks", "exhibits" })
        {
            migrationBuilder.Sql($"CREATE TRIGGER only_added BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} EXECUTE FUNCTION keep_the_record();");
        }

        foreach (var table in new[] { "organisations", "users", "projects", "boreholes", "samples", "series", "specimens", "tests", "uploads", "reductions" })
        {
            migrationBuilder.Sql($"CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON {table} EXECUTE FUNCTION keep_the_record();");
        }

        migrationBuilder.Sql("""
            CREATE TRIGGER final_once_finished BEFORE UPDATE ON reductions
                FOR EACH ROW WHEN (OLD.finished_at IS NOT NULL) EXECUTE FUNCTION keep_the_record();
            CREATE TRIGGER same_file BEFORE UPDATE OF file_id, file_name, sha256 ON uploads EXECUTE FUNCTION keep_the_record();

            -- These hold gzip already, so PostgreSQL need not try to compress them again.
            ALTER TABLE raw_file_chunks ALTER COLUMN content SET STORAGE EXTERNAL;
            ALTER TABLE exhibits ALTER COLUMN content SET STORAGE EXTERNAL;
            """);
    }

    protected override void Down(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("DROP FUNCTION keep_the_record() CASCADE;");
}
