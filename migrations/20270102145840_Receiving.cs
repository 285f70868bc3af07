using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace GeoLIMS.Migrations;

/// <summary>
/// Gives samples their lab numbers, a place in the store, a disposal and attachments. The existing samples are numbered
/// in the order of their creation, and keep their revisions.
/// </summary>
[DbContext(typeof(LabContext))]
[Migration("20270102145840_Receiving")]
internal sealed class Receiving : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            ALTER TABLE samples
                ADD COLUMN lab_number integer,
                ADD COLUMN store_place text NOT NULL DEFAULT '',
                ADD COLUMN keep_until date,
                ADD COLUMN disposed_on date,
                ADD COLUMN disposed_by text,
                ADD COLUMN disposal_method text,
                ADD COLUMN disposal_note text;
            UPDATE samples SET lab_number = numbered.number
            FROM (
                SELECT id, row_number() OVER (PARTITION BY lab_id ORDER BY created_at, id) AS number
                FROM samples WHERE NOT is_field_point
            ) AS numbered
            WHERE samples.id = numbered.id;
            CREATE UNIQUE INDEX ix_samples_lab_id_lab_number ON samples (lab_id, lab_number);
            CREATE INDEX ix_samples_lab_id_keep_until ON samples (lab_id, keep_until)
                WHERE keep_until IS NOT NULL AND disposed_on IS NULL;
            CREATE TRIGGER same_lab_number BEFORE UPDATE OF lab_number ON samples
                FOR EACH ROW WHEN (OLD.lab_number IS NOT NULL) EXECUTE FUNCTION keep_the_record();

            CREATE TABLE sample_files (
                id uuid CONSTRAINT pk_sample_files PRIMARY KEY,
                sample_id uuid NOT NULL
                    CONSTRAINT fk_sample_files_samples_sample_id REFERENCES samples ON DELETE RESTRICT,
                file_id uuid NOT NULL
                    CONSTRAINT fk_sample_files_raw_files_file_id REFERENCES raw_files ON DELETE RESTRICT,
                file_name text NOT NULL,
                sha256 text NOT NULL,
                picture_type text,
                revision integer NOT NULL,
                created_at timestamp with time zone NOT NULL,
                archived_at timestamp with time zone,
                lab_id uuid NOT NULL
                    CONSTRAINT fk_sample_files_organisations_lab_id REFERENCES organisations ON DELETE RESTRICT
            );
            CREATE INDEX ix_sample_files_file_id ON sample_files (file_id);
            CREATE INDEX ix_sample_files_lab_id_created_at ON sample_files (lab_id, created_at);
            CREATE INDEX ix_sample_files_sample_id ON sample_files (sample_id);
            CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON sample_files EXECUTE FUNCTION keep_the_record();
            CREATE TRIGGER same_file BEFORE UPDATE OF file_id, file_name, sha256 ON sample_files
                EXECUTE FUNCTION keep_the_record();
            """
        );

    protected override void Down(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            DROP TABLE sample_files;
            DROP TRIGGER same_lab_number ON samples;
            ALTER TABLE samples
                DROP COLUMN lab_number,
                DROP COLUMN store_place,
                DROP COLUMN keep_until,
                DROP COLUMN disposed_on,
                DROP COLUMN disposed_by,
                DROP COLUMN disposal_method,
                DROP COLUMN disposal_note;
            """
        );
}
