using GeoLIMS.Lab.Database;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace GeoLIMS.Migrations;

/// <summary>Adds the tests that clients have ordered.</summary>
[DbContext(typeof(LabContext))]
[Migration("20270102145705_Orders")]
internal sealed class Orders : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            CREATE TABLE orders (
                id uuid CONSTRAINT pk_orders PRIMARY KEY,
                project_id uuid NOT NULL
                    CONSTRAINT fk_orders_projects_project_id REFERENCES projects ON DELETE RESTRICT,
                sample_id uuid NOT NULL CONSTRAINT fk_orders_samples_sample_id REFERENCES samples ON DELETE RESTRICT,
                method text NOT NULL,
                quantity integer NOT NULL,
                clients_name text NOT NULL,
                schedule text NOT NULL,
                standard text NOT NULL,
                instructions text NOT NULL,
                due_on date,
                priority text NOT NULL,
                assignee_id uuid CONSTRAINT fk_orders_users_assignee_id REFERENCES users ON DELETE RESTRICT,
                cannot_be_tested_because text,
                worksheet_id uuid,
                state text NOT NULL,
                started_at timestamp with time zone,
                approved_at timestamp with time zone,
                reported_at timestamp with time zone,
                revision integer NOT NULL,
                created_at timestamp with time zone NOT NULL,
                archived_at timestamp with time zone,
                lab_id uuid NOT NULL
                    CONSTRAINT fk_orders_organisations_lab_id REFERENCES organisations ON DELETE RESTRICT
            );
            CREATE INDEX ix_orders_assignee_id ON orders (assignee_id);
            CREATE INDEX ix_orders_lab_id_approved_at ON orders (lab_id, approved_at);
            CREATE INDEX ix_orders_lab_id_created_at ON orders (lab_id, created_at);
            CREATE INDEX ix_orders_lab_id_reported_at ON orders (lab_id, reported_at);
            CREATE INDEX ix_orders_lab_id_state_due_on ON orders (lab_id, state, due_on);
            CREATE INDEX ix_orders_project_id ON orders (project_id);
            CREATE INDEX ix_orders_sample_id ON orders (sample_id);
            CREATE UNIQUE INDEX unique_order_method ON orders (sample_id, method) WHERE archived_at IS NULL;
            CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON orders EXECUTE FUNCTION keep_the_record();
            """
        );

    protected override void Down(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("DROP TABLE orders;");
}
