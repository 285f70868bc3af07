using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace GeoLIMS.Migrations;

/// <summary>Keeps seals as entries are kept, and refuses to commit an entry without one: it could never be told from a forgery.</summary>
[DbContext(typeof(LabContext))]
[Migration("20261222000100_KeepTheSeals")]
internal sealed class KeepTheSeals : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("""
        CREATE TRIGGER only_added BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_seals EXECUTE FUNCTION keep_the_record();

        CREATE FUNCTION demand_a_seal() RETURNS trigger LANGUAGE plpgsql AS $$
        BEGIN
            IF NOT EXISTS (SELECT FROM audit_seals WHERE entry_id = NEW.id) THEN
                RAISE EXCEPTION 'audit entry % has no seal', NEW.id USING ERRCODE = 'restrict_violation';
            END IF;
            RETURN NULL;
        END $$;

        CREATE CONSTRAINT TRIGGER sealed_at_commit AFTER INSERT ON audit_entries
            DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION demand_a_seal();
        """);

    protected override void Down(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql("DROP FUNCTION demand_a_seal() CASCADE; DROP TRIGGER only_added ON audit_seals;");
}
