using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace GeoLIMS.Migrations
{
    /// <inheritdoc />
    internal partial class RigProfiles : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<Guid>(
                name: "joined_into_id",
                table: "uploads",
                type: "uuid",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "rig_profiles",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    instrument_id = table.Column<Guid>(type: "uuid", nullable: false),
                    signature = table.Column<string[]>(type: "text[]", nullable: false),
                    method = table.Column<string>(type: "text", nullable: false),
                    options = table.Column<string>(type: "json", nullable: false),
                    columns = table.Column<string>(type: "json", nullable: false),
                    inputs = table.Column<string>(type: "json", nullable: false),
                    equipment_ids = table.Column<Guid[]>(type: "uuid[]", nullable: false),
                    revision = table.Column<int>(type: "integer", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    archived_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    lab_id = table.Column<Guid>(type: "uuid", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_rig_profiles", x => x.id);
                    table.ForeignKey(
                        name: "fk_rig_profiles_instruments_instrument_id",
                        column: x => x.instrument_id,
                        principalTable: "instruments",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "fk_rig_profiles_organisations_lab_id",
                        column: x => x.lab_id,
                        principalTable: "organisations",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateIndex(
                name: "ix_uploads_joined_into_id",
                table: "uploads",
                column: "joined_into_id");

            migrationBuilder.CreateIndex(
                name: "ix_rig_profiles_instrument_id",
                table: "rig_profiles",
                column: "instrument_id");

            migrationBuilder.CreateIndex(
                name: "ix_rig_profiles_lab_id_created_at",
                table: "rig_profiles",
                columns: new[] { "lab_id", "created_at" });

            migrationBuilder.AddForeignKey(
                name: "fk_uploads_uploads_joined_into_id",
                table: "uploads",
                column: "joined_into_id",
                principalTable: "uploads",
                principalColumn: "id",
                onDelete: ReferentialAction.Restrict);

            migrationBuilder.Sql("CREATE TRIGGER never_deleted BEFORE DELETE OR TRUNCATE ON rig_profiles EXECUTE FUNCTION keep_the_record();");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropForeignKey(
                name: "fk_uploads_uploads_joined_into_id",
                table: "uploads");

            migrationBuilder.DropTable(
                name: "rig_profiles");

            migrationBuilder.DropIndex(
                name: "ix_uploads_joined_into_id",
                table: "uploads");

            migrationBuilder.DropColumn(
                name: "joined_into_id",
                table: "uploads");
        }
    }
}
