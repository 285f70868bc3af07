using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace GeoLIMS.Migrations;

/// <summary>Lets a lab name the methods that it often orders together.</summary>
[DbContext(typeof(LabContext))]
[Migration("20270102151014_Suites")]
internal sealed class Suites : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            CREATE TABLE suites (
                id uuid CONSTRAINT pk_suites PRIMARY KEY,
                name text NOT NULL,
                methods text[] NOT NULL,
                revision integer NOT NULL,
                created_at timestamp with time zone NOT NULL,
                archived_at timestamp with time zone,
                lab_id uuid NOT NULL
                    CONSTRAINT fk_suites_organisations_lab_id REFERENCES organisations ON DELETE RESTRICT
            );
            CREATE INDEX ix_suites_lab_id_created_at ON suites (lab_id, created_at);
            CREATE UNIQUE INDEX unique_suite_name ON suites (lab_id, name) WHERE archived_at IS NULL;
            CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON suites EXECUTE FUNCTION keep_the_record();
            """
        );

    protected override void Down(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("DROP TABLE suites;");
}
