using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace GeoLIMS.Migrations;

/// <summary>Copies each borehole's key to its samples, so that one index gives them by borehole and depth.</summary>
[DbContext(typeof(LabContext))]
[Migration("20270102154024_SampleOrderIndexes")]
internal sealed class SampleOrderIndexes : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            ALTER TABLE samples ADD COLUMN borehole_key bytea;
            UPDATE samples SET borehole_key = boreholes.name_key FROM boreholes WHERE boreholes.id = borehole_id;

            CREATE FUNCTION take_borehole_key() RETURNS trigger LANGUAGE plpgsql AS $$
            BEGIN
                NEW.borehole_key := (SELECT name_key FROM boreholes WHERE id = NEW.borehole_id);
                RETURN NEW;
            END $$;
            CREATE TRIGGER takes_borehole_key BEFORE INSERT OR UPDATE OF borehole_id ON samples
                FOR EACH ROW EXECUTE FUNCTION take_borehole_key();

            CREATE FUNCTION give_borehole_key() RETURNS trigger LANGUAGE plpgsql AS $$
            BEGIN
                UPDATE samples SET borehole_key = NEW.name_key WHERE borehole_id = NEW.id;
                RETURN NULL;
            END $$;
            CREATE TRIGGER gives_borehole_key AFTER UPDATE OF name ON boreholes
                FOR EACH ROW EXECUTE FUNCTION give_borehole_key();

            CREATE INDEX samples_by_borehole_and_depth
                ON samples (lab_id, borehole_key, borehole_id, top_depth, reference_key);
            CREATE INDEX samples_by_reference ON samples (lab_id, reference_key);
            """
        );

    protected override void Down(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            DROP FUNCTION take_borehole_key, give_borehole_key CASCADE;
            DROP INDEX samples_by_reference;
            ALTER TABLE samples DROP COLUMN borehole_key;
            """
        );
}
