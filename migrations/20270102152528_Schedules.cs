using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace GeoLIMS.Migrations;

/// <summary>Adds schedules of tests, and the methods that a client's names for tests mean.</summary>
[DbContext(typeof(LabContext))]
[Migration("20270102152528_Schedules")]
internal sealed class Schedules : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            ALTER TABLE imports ADD COLUMN schedule_choices json;

            CREATE TABLE schedules (
                id uuid CONSTRAINT pk_schedules PRIMARY KEY,
                import_id uuid CONSTRAINT fk_schedules_imports_import_id REFERENCES imports ON DELETE RESTRICT,
                project_id uuid CONSTRAINT fk_schedules_projects_project_id REFERENCES projects ON DELETE RESTRICT,
                client_id uuid
                    CONSTRAINT fk_schedules_organisations_client_id REFERENCES organisations ON DELETE RESTRICT,
                file_name text NOT NULL,
                sent_by text NOT NULL,
                message text NOT NULL,
                test_count integer NOT NULL,
                sample_count integer NOT NULL,
                state text NOT NULL,
                accepted_at timestamp with time zone,
                order_count integer NOT NULL,
                not_done text NOT NULL,
                declined_because text,
                revision integer NOT NULL,
                created_at timestamp with time zone NOT NULL,
                archived_at timestamp with time zone,
                lab_id uuid NOT NULL
                    CONSTRAINT fk_schedules_organisations_lab_id REFERENCES organisations ON DELETE RESTRICT
            );
            CREATE INDEX ix_schedules_client_id ON schedules (client_id);
            CREATE UNIQUE INDEX ix_schedules_import_id ON schedules (import_id);
            CREATE INDEX ix_schedules_lab_id_created_at ON schedules (lab_id, created_at);
            CREATE INDEX ix_schedules_project_id ON schedules (project_id);
            CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON schedules EXECUTE FUNCTION keep_the_record();

            CREATE TABLE test_names (
                id uuid CONSTRAINT pk_test_names PRIMARY KEY,
                client_id uuid
                    CONSTRAINT fk_test_names_organisations_client_id REFERENCES organisations ON DELETE RESTRICT,
                name text NOT NULL,
                name_key text NOT NULL,
                match text NOT NULL,
                sharing text,
                revision integer NOT NULL,
                created_at timestamp with time zone NOT NULL,
                archived_at timestamp with time zone,
                lab_id uuid NOT NULL
                    CONSTRAINT fk_test_names_organisations_lab_id REFERENCES organisations ON DELETE RESTRICT
            );
            CREATE INDEX ix_test_names_client_id ON test_names (client_id);
            CREATE INDEX ix_test_names_lab_id_created_at ON test_names (lab_id, created_at);
            CREATE INDEX ix_test_names_lab_id_name_key ON test_names (lab_id, name_key);
            CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON test_names EXECUTE FUNCTION keep_the_record();
            """
        );

    protected override void Down(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            DROP TABLE schedules, test_names;
            ALTER TABLE imports DROP COLUMN schedule_choices;
            """
        );
}
