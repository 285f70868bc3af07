using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace GeoLIMS.Migrations
{
    /// <inheritdoc />
    internal partial class Exchange : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "supplied_by",
                table: "tests",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "identifier",
                table: "samples",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<bool>(
                name: "is_unnumbered",
                table: "samples",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "sample_type",
                table: "samples",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "type_meaning",
                table: "samples",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "clients_code",
                table: "projects",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "datum",
                table: "boreholes",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<double>(
                name: "easting",
                table: "boreholes",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "grid",
                table: "boreholes",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<double>(
                name: "latitude",
                table: "boreholes",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "longitude",
                table: "boreholes",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "northing",
                table: "boreholes",
                type: "double precision",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "access_tokens",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    user_id = table.Column<Guid>(type: "uuid", nullable: false),
                    name = table.Column<string>(type: "text", nullable: false),
                    hash = table.Column<string>(type: "text", nullable: false),
                    security_stamp = table.Column<string>(type: "text", nullable: false),
                    is_read_only = table.Column<bool>(type: "boolean", nullable: false),
                    expires_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    withdrawn_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    last_used_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_access_tokens", x => x.id);
                    table.ForeignKey(
                        name: "fk_access_tokens_users_user_id",
                        column: x => x.user_id,
                        principalTable: "users",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "aliases",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    text = table.Column<string>(type: "text", nullable: false),
                    latin = table.Column<string>(type: "text", nullable: false),
                    revision = table.Column<int>(type: "integer", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    archived_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    lab_id = table.Column<Guid>(type: "uuid", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_aliases", x => x.id);
                    table.ForeignKey(
                        name: "fk_aliases_organisations_lab_id",
                        column: x => x.lab_id,
                        principalTable: "organisations",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "imports",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    project_id = table.Column<Guid>(type: "uuid", nullable: true),
                    file_id = table.Column<Guid>(type: "uuid", nullable: false),
                    file_name = table.Column<string>(type: "text", nullable: false),
                    sha256 = table.Column<string>(type: "text", nullable: false),
                    sheet = table.Column<string>(type: "text", nullable: true),
                    state = table.Column<string>(type: "text", nullable: false),
                    percent = table.Column<int>(type: "integer", nullable: false),
                    queued_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    confirmed_by_id = table.Column<Guid>(type: "uuid", nullable: true),
                    confirmed_by = table.Column<string>(type: "text", nullable: true),
                    imported_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    fingerprint = table.Column<string>(type: "text", nullable: false),
                    was_overtaken = table.Column<bool>(type: "boolean", nullable: false),
                    tallies = table.Column<string>(type: "json", nullable: false),
                    packed_preview = table.Column<byte[]>(type: "bytea", nullable: true),
                    problems = table.Column<string>(type: "json", nullable: false),
                    revision = table.Column<int>(type: "integer", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    archived_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    lab_id = table.Column<Guid>(type: "uuid", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_imports", x => x.id);
                    table.ForeignKey(
                        name: "fk_imports_organisations_lab_id",
                        column: x => x.lab_id,
                        principalTable: "organisations",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "fk_imports_projects_project_id",
                        column: x => x.project_id,
                        principalTable: "projects",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "fk_imports_raw_files_file_id",
                        column: x => x.file_id,
                        principalTable: "raw_files",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "supplied_results",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    project_id = table.Column<Guid>(type: "uuid", nullable: false),
                    borehole_id = table.Column<Guid>(type: "uuid", nullable: true),
                    sample_id = table.Column<Guid>(type: "uuid", nullable: true),
                    import_id = table.Column<Guid>(type: "uuid", nullable: false),
                    test_id = table.Column<Guid>(type: "uuid", nullable: true),
                    group_code = table.Column<string>(type: "text", nullable: false),
                    specimen = table.Column<string>(type: "text", nullable: false),
                    depth = table.Column<double>(type: "double precision", nullable: true),
                    values = table.Column<string>(type: "json", nullable: false),
                    supplied_by = table.Column<string>(type: "text", nullable: false),
                    revision = table.Column<int>(type: "integer", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    archived_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    lab_id = table.Column<Guid>(type: "uuid", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_supplied_results", x => x.id);
                    table.ForeignKey(
                        name: "fk_supplied_results_boreholes_borehole_id",
                        column: x => x.borehole_id,
                        principalTable: "boreholes",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "fk_supplied_results_imports_import_id",
                        column: x => x.import_id,
                        principalTable: "imports",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "fk_supplied_results_organisations_lab_id",
                        column: x => x.lab_id,
                        principalTable: "organisations",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "fk_supplied_results_projects_project_id",
                        column: x => x.project_id,
                        principalTable: "projects",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "fk_supplied_results_samples_sample_id",
                        column: x => x.sample_id,
                        principalTable: "samples",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "fk_supplied_results_tests_test_id",
                        column: x => x.test_id,
                        principalTable: "tests",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateIndex(
                name: "ix_access_tokens_hash",
                table: "access_tokens",
                column: "hash",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_access_tokens_user_id",
                table: "access_tokens",
                column: "user_id");

            migrationBuilder.CreateIndex(
                name: "ix_aliases_lab_id_created_at",
                table: "aliases",
                columns: new[] { "lab_id", "created_at" });

            migrationBuilder.CreateIndex(
                name: "ix_imports_file_id",
                table: "imports",
                column: "file_id");

            migrationBuilder.CreateIndex(
                name: "ix_imports_lab_id_created_at",
                table: "imports",
                columns: new[] { "lab_id", "created_at" });

            migrationBuilder.CreateIndex(
                name: "ix_imports_project_id",
                table: "imports",
                column: "project_id");

            migrationBuilder.CreateIndex(
                name: "ix_supplied_results_borehole_id",
                table: "supplied_results",
                column: "borehole_id");

            migrationBuilder.CreateIndex(
                name: "ix_supplied_results_import_id",
                table: "supplied_results",
                column: "import_id");

            migrationBuilder.CreateIndex(
                name: "ix_supplied_results_lab_id_created_at",
                table: "supplied_results",
                columns: new[] { "lab_id", "created_at" });

            migrationBuilder.CreateIndex(
                name: "ix_supplied_results_project_id",
                table: "supplied_results",
                column: "project_id");

            migrationBuilder.CreateIndex(
                name: "ix_supplied_results_sample_id",
                table: "supplied_results",
                column: "sample_id");

            migrationBuilder.CreateIndex(
                name: "ix_supplied_results_test_id",
                table: "supplied_results",
                column: "test_id");

            foreach (var table in new[] { "imports", "supplied_results", "aliases", "access_tokens" })
            {
                migrationBuilder.Sql($"CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON {table} EXECUTE FUNCTION keep_the_record();");
            }

            migrationBuilder.Sql("CREATE TRIGGER same_file BEFORE UPDATE OF file_id, file_name, sha256 ON imports EXECUTE FUNCTION keep_the_record();");
            migrationBuilder.Sql("CREATE TRIGGER same_supplier BEFORE UPDATE OF supplied_by ON tests EXECUTE FUNCTION keep_the_record();");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql("DROP TRIGGER same_supplier ON tests;");

            migrationBuilder.DropTable(
                name: "access_tokens");

            migrationBuilder.DropTable(
                name: "aliases");

            migrationBuilder.DropTable(
                name: "supplied_results");

            migrationBuilder.DropTable(
                name: "imports");

            migrationBuilder.DropColumn(
                name: "supplied_by",
                table: "tests");

            migrationBuilder.DropColumn(
                name: "identifier",
                table: "samples");

            migrationBuilder.DropColumn(
                name: "is_unnumbered",
                table: "samples");

            migrationBuilder.DropColumn(
                name: "sample_type",
                table: "samples");

            migrationBuilder.DropColumn(
                name: "type_meaning",
                table: "samples");

            migrationBuilder.DropColumn(
                name: "clients_code",
                table: "projects");

            migrationBuilder.DropColumn(
                name: "datum",
                table: "boreholes");

            migrationBuilder.DropColumn(
                name: "easting",
                table: "boreholes");

            migrationBuilder.DropColumn(
                name: "grid",
                table: "boreholes");

            migrationBuilder.DropColumn(
                name: "latitude",
                table: "boreholes");

            migrationBuilder.DropColumn(
                name: "longitude",
                table: "boreholes");

            migrationBuilder.DropColumn(
                name: "northing",
                table: "boreholes");
        }
    }
}
