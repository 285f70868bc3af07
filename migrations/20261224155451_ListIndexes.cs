using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace GeoLIMS.Migrations
{
    /// <inheritdoc />
    internal partial class ListIndexes : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateIndex(
                name: "ix_tests_lab_id_stage",
                table: "tests",
                columns: new[] { "lab_id", "stage" });

            migrationBuilder.CreateIndex(
                name: "ix_tests_sample_id",
                table: "tests",
                column: "sample_id");

            migrationBuilder.CreateIndex(
                name: "outdated_tests",
                table: "tests",
                column: "lab_id",
                filter: "is_out_of_date");

            migrationBuilder.CreateIndex(
                name: "archived_specimens",
                table: "specimens",
                column: "lab_id",
                filter: "archived_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_series_lab_id_stage",
                table: "series",
                columns: new[] { "lab_id", "stage" });

            migrationBuilder.CreateIndex(
                name: "archived_samples",
                table: "samples",
                column: "lab_id",
                filter: "archived_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "field_points",
                table: "samples",
                column: "lab_id",
                filter: "is_field_point");

            migrationBuilder.CreateIndex(
                name: "doubted_reductions",
                table: "reductions",
                column: "lab_id",
                filter: "doubts > 0");

            migrationBuilder.CreateIndex(
                name: "failed_reductions",
                table: "reductions",
                column: "lab_id",
                filter: "state = 'Failed'");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "ix_tests_lab_id_stage",
                table: "tests");

            migrationBuilder.DropIndex(
                name: "ix_tests_sample_id",
                table: "tests");

            migrationBuilder.DropIndex(
                name: "outdated_tests",
                table: "tests");

            migrationBuilder.DropIndex(
                name: "archived_specimens",
                table: "specimens");

            migrationBuilder.DropIndex(
                name: "ix_series_lab_id_stage",
                table: "series");

            migrationBuilder.DropIndex(
                name: "archived_samples",
                table: "samples");

            migrationBuilder.DropIndex(
                name: "field_points",
                table: "samples");

            migrationBuilder.DropIndex(
                name: "doubted_reductions",
                table: "reductions");

            migrationBuilder.DropIndex(
                name: "failed_reductions",
                table: "reductions");
        }
    }
}
