using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace GeoLIMS.Migrations
{
    /// <inheritdoc />
    internal partial class ReviewAndReports : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "basis_of_review",
                table: "tests",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<Guid[]>(
                name: "equipment_ids",
                table: "tests",
                type: "uuid[]",
                nullable: false,
                defaultValue: new Guid[0]);

            migrationBuilder.AddColumn<Guid>(
                name: "review_id",
                table: "tests",
                type: "uuid",
                nullable: true);

            migrationBuilder.AddColumn<Guid>(
                name: "run_by_id",
                table: "tests",
                type: "uuid",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "stage",
                table: "tests",
                type: "text",
                nullable: false,
                defaultValue: "Draft");

            migrationBuilder.AddColumn<string>(
                name: "basis_of_review",
                table: "series",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<Guid>(
                name: "review_id",
                table: "series",
                type: "uuid",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "stage",
                table: "series",
                type: "text",
                nullable: false,
                defaultValue: "Draft");

            migrationBuilder.CreateTable(
                name: "instruments",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    name = table.Column<string>(type: "text", nullable: false),
                    kind = table.Column<string>(type: "text", nullable: false),
                    serial = table.Column<string>(type: "text", nullable: false),
                    notes = table.Column<string>(type: "text", nullable: false),
                    revision = table.Column<int>(type: "integer", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    archived_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    lab_id = table.Column<Guid>(type: "uuid", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_instruments", x => x.id);
                    table.ForeignKey(
                        name: "fk_instruments_organisations_lab_id",
                        column: x => x.lab_id,
                        principalTable: "organisations",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "notices",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    user_id = table.Column<Guid>(type: "uuid", nullable: false),
                    organisation_id = table.Column<Guid>(type: "uuid", nullable: false),
                    at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    message = table.Column<string>(type: "json", nullable: false),
                    path = table.Column<string>(type: "text", nullable: false),
                    read_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    mail = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_notices", x => x.id);
                    table.ForeignKey(
                        name: "fk_notices_users_user_id",
                        column: x => x.user_id,
                        principalTable: "users",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "report_settings",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    prefix = table.Column<string>(type: "text", nullable: false),
                    place_of_testing = table.Column<string>(type: "text", nullable: false),
                    contact = table.Column<string>(type: "text", nullable: false),
                    accreditation = table.Column<string>(type: "text", nullable: false),
                    allows_own_approval = table.Column<bool>(type: "boolean", nullable: false),
                    logo_id = table.Column<Guid>(type: "uuid", nullable: true),
                    logo_name = table.Column<string>(type: "text", nullable: true),
                    revision = table.Column<int>(type: "integer", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    archived_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    lab_id = table.Column<Guid>(type: "uuid", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_report_settings", x => x.id);
                    table.ForeignKey(
                        name: "fk_report_settings_organisations_lab_id",
                        column: x => x.lab_id,
                        principalTable: "organisations",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "fk_report_settings_raw_files_logo_id",
                        column: x => x.logo_id,
                        principalTable: "raw_files",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "reports",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    project_id = table.Column<Guid>(type: "uuid", nullable: false),
                    state = table.Column<string>(type: "text", nullable: false),
                    language = table.Column<string>(type: "text", nullable: false),
                    approval_ids = table.Column<Guid[]>(type: "uuid[]", nullable: false),
                    remarks = table.Column<string>(type: "text", nullable: false),
                    amends_id = table.Column<Guid>(type: "uuid", nullable: true),
                    what_changed = table.Column<string>(type: "text", nullable: false),
                    why_changed = table.Column<string>(type: "text", nullable: false),
                    edition = table.Column<int>(type: "integer", nullable: false),
                    sequence = table.Column<int>(type: "integer", nullable: true),
                    number = table.Column<string>(type: "text", nullable: true),
                    issued_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    signed_by = table.Column<string>(type: "text", nullable: true),
                    fingerprint = table.Column<string>(type: "text", nullable: true),
                    pdf_sha256 = table.Column<string>(type: "text", nullable: true),
                    is_self_issued = table.Column<bool>(type: "boolean", nullable: false),
                    client_id = table.Column<Guid>(type: "uuid", nullable: true),
                    token = table.Column<string>(type: "text", nullable: true),
                    sample_ids = table.Column<Guid[]>(type: "uuid[]", nullable: false),
                    is_simulated = table.Column<bool>(type: "boolean", nullable: false),
                    audit_entries = table.Column<long>(type: "bigint", nullable: true),
                    audit_hash = table.Column<string>(type: "text", nullable: true),
                    withdrawn_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    withdrawn_because = table.Column<string>(type: "text", nullable: true),
                    revision = table.Column<int>(type: "integer", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    archived_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    lab_id = table.Column<Guid>(type: "uuid", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_reports", x => x.id);
                    table.ForeignKey(
                        name: "fk_reports_organisations_client_id",
                        column: x => x.client_id,
                        principalTable: "organisations",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "fk_reports_organisations_lab_id",
                        column: x => x.lab_id,
                        principalTable: "organisations",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "fk_reports_projects_project_id",
                        column: x => x.project_id,
                        principalTable: "projects",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "fk_reports_reports_amends_id",
                        column: x => x.amends_id,
                        principalTable: "reports",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "reviews",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    lab_id = table.Column<Guid>(type: "uuid", nullable: false),
                    sample_id = table.Column<Guid>(type: "uuid", nullable: false),
                    subject_id = table.Column<Guid>(type: "uuid", nullable: false),
                    name = table.Column<string>(type: "text", nullable: false),
                    reduction_id = table.Column<Guid>(type: "uuid", nullable: false),
                    stage = table.Column<string>(type: "text", nullable: false),
                    at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    by_id = table.Column<Guid>(type: "uuid", nullable: false),
                    by = table.Column<string>(type: "text", nullable: false),
                    comment = table.Column<string>(type: "text", nullable: false),
                    deviation = table.Column<string>(type: "text", nullable: false),
                    is_own_work = table.Column<bool>(type: "boolean", nullable: false),
                    tested_on = table.Column<DateOnly>(type: "date", nullable: true),
                    equipment = table.Column<string>(type: "json", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_reviews", x => x.id);
                    table.ForeignKey(
                        name: "fk_reviews_reductions_reduction_id",
                        column: x => x.reduction_id,
                        principalTable: "reductions",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "fk_reviews_samples_sample_id",
                        column: x => x.sample_id,
                        principalTable: "samples",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "signing_keys",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    lab_id = table.Column<Guid>(type: "uuid", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    name = table.Column<string>(type: "text", nullable: false),
                    issuer = table.Column<string>(type: "text", nullable: false),
                    fingerprint = table.Column<string>(type: "text", nullable: false),
                    is_self_issued = table.Column<bool>(type: "boolean", nullable: false),
                    valid_until = table.Column<DateOnly>(type: "date", nullable: false),
                    chain = table.Column<string>(type: "text", nullable: false),
                    sealed_key = table.Column<byte[]>(type: "bytea", nullable: true),
                    retired_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_signing_keys", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "calibrations",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    instrument_id = table.Column<Guid>(type: "uuid", nullable: false),
                    calibrated_on = table.Column<DateOnly>(type: "date", nullable: false),
                    valid_until = table.Column<DateOnly>(type: "date", nullable: false),
                    calibrated_by = table.Column<string>(type: "text", nullable: false),
                    certificate_number = table.Column<string>(type: "text", nullable: false),
                    file_id = table.Column<Guid>(type: "uuid", nullable: true),
                    file_name = table.Column<string>(type: "text", nullable: true),
                    revision = table.Column<int>(type: "integer", nullable: false),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    archived_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    lab_id = table.Column<Guid>(type: "uuid", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_calibrations", x => x.id);
                    table.ForeignKey(
                        name: "fk_calibrations_instruments_instrument_id",
                        column: x => x.instrument_id,
                        principalTable: "instruments",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "fk_calibrations_organisations_lab_id",
                        column: x => x.lab_id,
                        principalTable: "organisations",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "fk_calibrations_raw_files_file_id",
                        column: x => x.file_id,
                        principalTable: "raw_files",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "downloads",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    lab_id = table.Column<Guid>(type: "uuid", nullable: false),
                    report_id = table.Column<Guid>(type: "uuid", nullable: false),
                    title = table.Column<string>(type: "text", nullable: false),
                    part = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_downloads", x => x.id);
                    table.ForeignKey(
                        name: "fk_downloads_reports_report_id",
                        column: x => x.report_id,
                        principalTable: "reports",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "report_files",
                columns: table => new
                {
                    report_id = table.Column<Guid>(type: "uuid", nullable: false),
                    pdf = table.Column<byte[]>(type: "bytea", nullable: false),
                    manifest = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_report_files", x => x.report_id);
                    table.ForeignKey(
                        name: "fk_report_files_reports_report_id",
                        column: x => x.report_id,
                        principalTable: "reports",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateIndex(
                name: "ix_tests_review_id",
                table: "tests",
                column: "review_id");

            migrationBuilder.CreateIndex(
                name: "ix_tests_run_by_id",
                table: "tests",
                column: "run_by_id");

            migrationBuilder.CreateIndex(
                name: "ix_series_review_id",
                table: "series",
                column: "review_id");

            migrationBuilder.CreateIndex(
                name: "ix_calibrations_file_id",
                table: "calibrations",
                column: "file_id");

            migrationBuilder.CreateIndex(
                name: "ix_calibrations_instrument_id",
                table: "calibrations",
                column: "instrument_id");

            migrationBuilder.CreateIndex(
                name: "ix_calibrations_lab_id_created_at",
                table: "calibrations",
                columns: new[] { "lab_id", "created_at" });

            migrationBuilder.CreateIndex(
                name: "ix_downloads_report_id",
                table: "downloads",
                column: "report_id");

            migrationBuilder.CreateIndex(
                name: "ix_instruments_lab_id_created_at",
                table: "instruments",
                columns: new[] { "lab_id", "created_at" });

            migrationBuilder.CreateIndex(
                name: "ix_notices_at",
                table: "notices",
                column: "at",
                filter: "mail = 'Waiting'");

            migrationBuilder.CreateIndex(
                name: "ix_notices_user_id_read_at",
                table: "notices",
                columns: new[] { "user_id", "read_at" });

            migrationBuilder.CreateIndex(
                name: "ix_report_settings_lab_id",
                table: "report_settings",
                column: "lab_id",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_report_settings_lab_id_created_at",
                table: "report_settings",
                columns: new[] { "lab_id", "created_at" });

            migrationBuilder.CreateIndex(
                name: "ix_report_settings_logo_id",
                table: "report_settings",
                column: "logo_id");

            migrationBuilder.CreateIndex(
                name: "ix_reports_amends_id",
                table: "reports",
                column: "amends_id");

            migrationBuilder.CreateIndex(
                name: "ix_reports_client_id",
                table: "reports",
                column: "client_id");

            migrationBuilder.CreateIndex(
                name: "ix_reports_lab_id_created_at",
                table: "reports",
                columns: new[] { "lab_id", "created_at" });

            migrationBuilder.CreateIndex(
                name: "ix_reports_lab_id_number_edition",
                table: "reports",
                columns: new[] { "lab_id", "number", "edition" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_reports_lab_id_sequence_edition",
                table: "reports",
                columns: new[] { "lab_id", "sequence", "edition" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_reports_project_id",
                table: "reports",
                column: "project_id");

            migrationBuilder.CreateIndex(
                name: "ix_reports_token",
                table: "reports",
                column: "token",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_reviews_reduction_id",
                table: "reviews",
                column: "reduction_id");

            migrationBuilder.CreateIndex(
                name: "ix_reviews_sample_id",
                table: "reviews",
                column: "sample_id");

            migrationBuilder.CreateIndex(
                name: "ix_reviews_subject_id",
                table: "reviews",
                column: "subject_id");

            migrationBuilder.CreateIndex(
                name: "ix_signing_keys_lab_id",
                table: "signing_keys",
                column: "lab_id",
                unique: true,
                filter: "retired_at IS NULL");

            migrationBuilder.AddForeignKey(
                name: "fk_series_reviews_review_id",
                table: "series",
                column: "review_id",
                principalTable: "reviews",
                principalColumn: "id",
                onDelete: ReferentialAction.Restrict);

            migrationBuilder.AddForeignKey(
                name: "fk_tests_reviews_review_id",
                table: "tests",
                column: "review_id",
                principalTable: "reviews",
                principalColumn: "id",
                onDelete: ReferentialAction.Restrict);

            migrationBuilder.AddForeignKey(
                name: "fk_tests_users_run_by_id",
                table: "tests",
                column: "run_by_id",
                principalTable: "users",
                principalColumn: "id",
                onDelete: ReferentialAction.Restrict);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropForeignKey(
                name: "fk_series_reviews_review_id",
                table: "series");

            migrationBuilder.DropForeignKey(
                name: "fk_tests_reviews_review_id",
                table: "tests");

            migrationBuilder.DropForeignKey(
                name: "fk_tests_users_run_by_id",
                table: "tests");

            migrationBuilder.DropTable(
                name: "calibrations");

            migrationBuilder.DropTable(
                name: "downloads");

            migrationBuilder.DropTable(
                name: "notices");

            migrationBuilder.DropTable(
                name: "report_files");

            migrationBuilder.DropTable(
                name: "report_settings");

            migrationBuilder.DropTable(
                name: "reviews");

            migrationBuilder.DropTable(
                name: "signing_keys");

            migrationBuilder.DropTable(
                name: "instruments");

            migrationBuilder.DropTable(
                name: "reports");

            migrationBuilder.DropIndex(
                name: "ix_tests_review_id",
                table: "tests");

            migrationBuilder.DropIndex(
                name: "ix_tests_run_by_id",
                table: "tests");

            migrationBuilder.DropIndex(
                name: "ix_series_review_id",
                table: "series");

            migrationBuilder.DropColumn(
                name: "basis_of_review",
                table: "tests");

            migrationBuilder.DropColumn(
                name: "equipment_ids",
                table: "tests");

            migrationBuilder.DropColumn(
                name: "review_id",
                table: "tests");

            migrationBuilder.DropColumn(
                name: "run_by_id",
                table: "tests");

            migrationBuilder.DropColumn(
                name: "stage",
                table: "tests");

            migrationBuilder.DropColumn(
                name: "basis_of_review",
                table: "series");

            migrationBuilder.DropColumn(
                name: "review_id",
                table: "series");

            migrationBuilder.DropColumn(
                name: "stage",
                table: "series");
        }
    }
}
