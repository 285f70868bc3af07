using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace GeoLIMS.Migrations;

/// <summary>Adds each lab's register of containers and their tares.</summary>
[DbContext(typeof(LabContext))]
[Migration("20270102150002_Containers")]
internal sealed class Containers : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            CREATE TABLE containers (
                id uuid CONSTRAINT pk_containers PRIMARY KEY,
                container_number text NOT NULL,
                number_key text NOT NULL,
                kind text NOT NULL,
                tare text NOT NULL,
                weighed_on date NOT NULL,
                revision integer NOT NULL,
                created_at timestamp with time zone NOT NULL,
                archived_at timestamp with time zone,
                lab_id uuid NOT NULL
                    CONSTRAINT fk_containers_organisations_lab_id REFERENCES organisations ON DELETE RESTRICT
            );
            CREATE INDEX ix_containers_lab_id_created_at ON containers (lab_id, created_at);
            CREATE UNIQUE INDEX unique_container_number ON containers (lab_id, number_key) WHERE archived_at IS NULL;
            CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON containers EXECUTE FUNCTION keep_the_record();
            """
        );

    protected override void Down(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("DROP TABLE containers;");
}
