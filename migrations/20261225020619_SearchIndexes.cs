using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace GeoLIMS.Migrations
{
    /// <inheritdoc />
    internal partial class SearchIndexes : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "ix_uploads_lab_id_created_at",
                table: "uploads");

            migrationBuilder.DropIndex(
                name: "ix_tests_lab_id_created_at",
                table: "tests");

            migrationBuilder.DropIndex(
                name: "ix_specimens_lab_id_created_at",
                table: "specimens");

            migrationBuilder.CreateIndex(
                name: "ix_uploads_lab_id_created_at",
                table: "uploads",
                columns: new[] { "lab_id", "created_at" })
                .Annotation("Npgsql:IndexInclude", new[] { "id", "file_name" });

            migrationBuilder.CreateIndex(
                name: "ix_tests_lab_id_created_at",
                table: "tests",
                columns: new[] { "lab_id", "created_at" })
                .Annotation("Npgsql:IndexInclude", new[] { "id", "sample_id", "specimen_id", "upload_id", "archived_at" });

            migrationBuilder.CreateIndex(
                name: "ix_specimens_lab_id_created_at",
                table: "specimens",
                columns: new[] { "lab_id", "created_at" })
                .Annotation("Npgsql:IndexInclude", new[] { "id", "sample_id", "name", "archived_at" });

            migrationBuilder.CreateIndex(
                name: "ix_samples_lab_id_reference",
                table: "samples",
                columns: new[] { "lab_id", "reference" })
                .Annotation("Npgsql:IndexInclude", new[] { "id", "project_id" });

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

            migrationBuilder.AddForeignKey(
                name: "fk_tests_samples_sample_id",
                table: "tests",
                column: "sample_id",
                principalTable: "samples",
                principalColumn: "id",
                onDelete: ReferentialAction.Restrict);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropForeignKey(
                name: "fk_tests_samples_sample_id",
                table: "tests");

            migrationBuilder.DropIndex(
                name: "ix_uploads_lab_id_created_at",
                table: "uploads");

            migrationBuilder.DropIndex(
                name: "ix_tests_lab_id_created_at",
                table: "tests");

            migrationBuilder.DropIndex(
                name: "ix_specimens_lab_id_created_at",
                table: "specimens");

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
                name: "ix_uploads_lab_id_created_at",
                table: "uploads",
                columns: new[] { "lab_id", "created_at" });

            migrationBuilder.CreateIndex(
                name: "ix_tests_lab_id_created_at",
                table: "tests",
                columns: new[] { "lab_id", "created_at" });

            migrationBuilder.CreateIndex(
                name: "ix_specimens_lab_id_created_at",
                table: "specimens",
                columns: new[] { "lab_id", "created_at" });
        }
    }
}
