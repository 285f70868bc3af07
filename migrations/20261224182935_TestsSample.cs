using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace GeoLIMS.Migrations
{
    /// <inheritdoc />
    internal partial class TestsSample : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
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
        }
    }
}
