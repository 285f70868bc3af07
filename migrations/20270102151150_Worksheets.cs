using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace GeoLIMS.Migrations;

/// <summary>Adds worksheets, which hold a batch's readings until they are complete.</summary>
[DbContext(typeof(LabContext))]
[Migration("20270102151150_Worksheets")]
internal sealed class Worksheets : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            ALTER TABLE tests ADD COLUMN is_being_corrected boolean NOT NULL DEFAULT false;

            CREATE TABLE worksheets (
                id uuid CONSTRAINT pk_worksheets PRIMARY KEY,
                number integer NOT NULL,
                method text NOT NULL,
                definition json,
                tested_on date NOT NULL,
                equipment_ids uuid[] NOT NULL,
                inputs json NOT NULL,
                column_names text[] NOT NULL,
                rows_for_each integer NOT NULL,
                usual_cells text[] NOT NULL,
                is_simulated boolean NOT NULL,
                revision integer NOT NULL,
                created_at timestamp with time zone NOT NULL,
                archived_at timestamp with time zone,
                lab_id uuid NOT NULL
                    CONSTRAINT fk_worksheets_organisations_lab_id REFERENCES organisations ON DELETE RESTRICT
            );
            CREATE INDEX ix_worksheets_lab_id_created_at ON worksheets (lab_id, created_at);
            CREATE UNIQUE INDEX ix_worksheets_lab_id_number ON worksheets (lab_id, number);
            CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON worksheets EXECUTE FUNCTION keep_the_record();

            CREATE TABLE worksheet_specimens (
                id uuid CONSTRAINT pk_worksheet_specimens PRIMARY KEY,
                worksheet_id uuid NOT NULL
                    CONSTRAINT fk_worksheet_specimens_worksheets_worksheet_id REFERENCES worksheets ON DELETE RESTRICT,
                order_id uuid NOT NULL
                    CONSTRAINT fk_worksheet_specimens_orders_order_id REFERENCES orders ON DELETE RESTRICT,
                sample_id uuid NOT NULL
                    CONSTRAINT fk_worksheet_specimens_samples_sample_id REFERENCES samples ON DELETE RESTRICT,
                position integer NOT NULL,
                rows integer[] NOT NULL,
                last_row integer NOT NULL,
                test_id uuid CONSTRAINT fk_worksheet_specimens_tests_test_id REFERENCES tests ON DELETE RESTRICT,
                calculation_id uuid
                    CONSTRAINT fk_worksheet_specimens_reductions_calculation_id
                    REFERENCES reductions ON DELETE RESTRICT,
                revision integer NOT NULL,
                created_at timestamp with time zone NOT NULL,
                archived_at timestamp with time zone,
                lab_id uuid NOT NULL
                    CONSTRAINT fk_worksheet_specimens_organisations_lab_id REFERENCES organisations ON DELETE RESTRICT
            );
            CREATE INDEX ix_worksheet_specimens_calculation_id ON worksheet_specimens (calculation_id);
            CREATE INDEX ix_worksheet_specimens_lab_id_created_at ON worksheet_specimens (lab_id, created_at);
            CREATE INDEX ix_worksheet_specimens_order_id ON worksheet_specimens (order_id);
            CREATE INDEX ix_worksheet_specimens_sample_id ON worksheet_specimens (sample_id);
            CREATE UNIQUE INDEX ix_worksheet_specimens_test_id ON worksheet_specimens (test_id);
            CREATE INDEX ix_worksheet_specimens_worksheet_id ON worksheet_specimens (worksheet_id);
            CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON worksheet_specimens
                EXECUTE FUNCTION keep_the_record();

            CREATE TABLE worksheet_readings (
                id uuid CONSTRAINT pk_worksheet_readings PRIMARY KEY,
                lab_id uuid NOT NULL,
                specimen_id uuid NOT NULL
                    CONSTRAINT fk_worksheet_readings_worksheet_specimens_specimen_id
                    REFERENCES worksheet_specimens ON DELETE RESTRICT,
                "row" integer NOT NULL,
                column_name text NOT NULL,
                number integer NOT NULL,
                cell_value text NOT NULL,
                old_cell_value text NOT NULL,
                as_typed text NOT NULL,
                is_from_register boolean NOT NULL,
                edit_id uuid,
                by_id uuid NOT NULL CONSTRAINT fk_worksheet_readings_users_by_id REFERENCES users ON DELETE RESTRICT,
                by text NOT NULL,
                at timestamp with time zone NOT NULL
            );
            CREATE INDEX ix_worksheet_readings_by_id ON worksheet_readings (by_id);
            CREATE UNIQUE INDEX ix_worksheet_readings_specimen_id_row_column_name_number
                ON worksheet_readings (specimen_id, "row", column_name, number);
            CREATE TRIGGER only_added BEFORE UPDATE OR DELETE OR TRUNCATE ON worksheet_readings
                EXECUTE FUNCTION keep_the_record();
            """
        );

    protected override void Down(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            DROP TABLE worksheet_readings, worksheet_specimens, worksheets;
            ALTER TABLE tests DROP COLUMN is_being_corrected;
            """
        );
}
