using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace GeoLIMS.Migrations
{
    /// <inheritdoc />
    internal partial class SortAndCountIndexes : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "ix_tests_lab_id_created_at",
                table: "tests");

            migrationBuilder.CreateIndex(
                name: "ix_tests_lab_id_created_at",
                table: "tests",
                columns: new[] { "lab_id", "created_at" })
                .Annotation("Npgsql:IndexInclude", new[] { "sample_id", "specimen_id", "archived_at" });

            migrationBuilder.CreateIndex(
                name: "ix_samples_lab_id_reference",
                table: "samples",
                columns: new[] { "lab_id", "reference" });

            migrationBuilder.CreateIndex(
                name: "archived_projects",
                table: "projects",
                column: "lab_id",
                filter: "archived_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "archived_boreholes",
                table: "boreholes",
                column: "lab_id",
                filter: "archived_at IS NOT NULL");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "ix_tests_lab_id_created_at",
                table: "tests");

            migrationBuilder.DropIndex(
                name: "ix_samples_lab_id_reference",
                table: "samples");

            migrationBuilder.DropIndex(
                name: "archived_projects",
                table: "projects");

            migrationBuilder.DropIndex(
                name: "archived_boreholes",
                table: "boreholes");

            migrationBuilder.CreateIndex(
                name: "ix_tests_lab_id_created_at",
                table: "tests",
                columns: new[] { "lab_id", "created_at" });
        }
    }
}
