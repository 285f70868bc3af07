using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Printing.Fonts;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Reports;

/// <summary>Finds what a draft lacks. None of it prevents signing, but the signer must know about it.</summary>
internal static class DraftWarnings
{
    private const int MaxCharactersListed = 20;

    public static async Task<List<Text>> Find(
        LabContext db,
        Report report,
        ReportSettings settings,
        List<Review> approvals
    )
    {
        Text?[] warnings =
        [
            ChangedClient(report),
            await DroppedResults(db, report, approvals),
            await UnapprovedSources(db, approvals),
            MissingClientAddress(report),
            MissingReceiptDetails(approvals),
            MissingEquipment(approvals),
            await UnprintableCharacters(db, report, settings, approvals),
        ];
        return [.. warnings.OfType<Text>()];
    }

    private static Text? ChangedClient(Report report)
    {
        if (report.Amends is not { } old || report.Project.Client is not { } client || client.Id == old.ClientId)
        {
            return null;
        }

        return new Text(
            $"This revision goes to {client.Name}. {old.Title} was issued to {old.ClientName}, "
                + "who will not receive this revision, and must not use the old one.",
            $"この版は {client.Name} に発行されます。{old.Title} の発行先である {old.ClientName} には"
                + "この版は届かず、旧版は使用できなくなります。"
        );
    }

    private static async Task<Text?> DroppedResults(LabContext db, Report report, List<Review> approvals)
    {
        if (report.AmendsId is not { } amendedId)
        {
            return null;
        }

        var old = await ManifestBuilder.LoadIssued(db, amendedId);
        var dropped = old.Certified.ExceptBy(approvals.Select(approval => approval.SubjectId), item => item.Id);
        var names = ReportApprovals.ListNames(dropped.Select(item => Text.Verbatim(old.TitleOf(item))));
        if (names is null)
        {
            return null;
        }

        return new Text(
            $"These results are in the previous revision, but not in this one: {names.En}. "
                + "To keep them, get them approved and then edit the draft.",
            $"修正前の報告書にある次の結果が含まれていません: {names.Ja}。載せる場合は、承認後に下書きを編集してください。"
        );
    }

    private static async Task<Text?> UnapprovedSources(LabContext db, List<Review> approvals)
    {
        var lineage = await ValueSourceGraph.Load(db, approvals.Select(approval => approval.Reduction));
        var unapproved =
            from approval in approvals
            from source in lineage.SourcesOf(approval.Reduction)
            where source.Stage != ReviewStage.Approved
            select FullNames.OfTest(source.Method, approval.Sample.FullName, source.Name);
        var names = ReportApprovals.ListNames(unapproved.Distinct());
        if (names is null)
        {
            return null;
        }

        return new Text(
            $"The report's results use values from these tests, which are not approved: {names.En}.",
            $"記載する結果は、未承認の次の試験の値を使っています: {names.Ja}。"
        );
    }

    private static Text? MissingClientAddress(Report report) =>
        report.Project.Client?.Address.Length == 0
            ? new Text("The client has no address.", "依頼者の所在地が未入力です。")
            : null;

    private static Text? MissingReceiptDetails(List<Review> approvals)
    {
        var incomplete = ReportApprovals
            .Samples(approvals)
            .Where(sample => !sample.IsFieldPoint && (sample.ReceivedOn is null || sample.Condition.Length == 0));
        var names = ReportApprovals.ListNames(incomplete);
        if (names is null)
        {
            return null;
        }

        return new Text(
            $"The date of receipt or the condition is not recorded for these samples: {names.En}.",
            $"受領日または受領時の状態が未入力です: {names.Ja}。"
        );
    }

    private static Text? MissingEquipment(List<Review> approvals)
    {
        var names = ReportApprovals.ListNames(approvals.Where(each => !each.IsForSeries && each.Equipment.Count == 0));
        if (names is null)
        {
            return null;
        }

        return new Text($"No equipment is recorded for: {names.En}.", $"使用した機器が未入力です: {names.Ja}。");
    }

    private static async Task<Text?> UnprintableCharacters(
        LabContext db,
        Report report,
        ReportSettings settings,
        List<Review> approvals
    )
    {
        var uploads = await StoredReadings.LoadUploads(db, approvals.SelectMany(each => each.Reduction.DataSources));
        var typed = TypedTexts(db, report, settings)
            .Concat(approvals.SelectMany(TypedTexts))
            .Concat(uploads.Values.Select(upload => upload.FileName));
        var characters = string.Join(' ', Glyph.Unprintable(typed).Take(MaxCharactersListed));
        if (characters.Length == 0)
        {
            return null;
        }

        return new Text(
            $"The report's fonts do not have these characters, which would print as \uFFFD: {characters}",
            $"次の文字は報告書のフォントにないため、\uFFFD と印字されます: {characters}"
        );
    }

    // With the files' names, these two lists hold every printed text that a person typed.
    private static IEnumerable<string?> TypedTexts(LabContext db, Report report, ReportSettings settings) =>
        [
            db.Rights.Name,
            report.Remarks,
            report.WhatChanged,
            report.WhyChanged,
            report.Lab.Name,
            report.Lab.Address,
            settings.Prefix,
            settings.Contact,
            settings.PlaceOfTesting,
            settings.Accreditation,
            report.Project.Code,
            report.Project.Name,
            report.Project.Location,
            report.Project.Client?.Name,
            report.Project.Client?.Address,
        ];

    private static IEnumerable<string?> TypedTexts(Review approval) =>
        [
            approval.Name,
            approval.By,
            approval.Deviation,
            .. approval.Reduction.DataSources.Select(source => source.Options.Sheet),
            .. approval.Reduction.Inputs.Values,
            .. approval.Reduction.Definition?.TypedTexts() ?? [],
            .. approval.Reduction.Sources.Select(source => source.Name + source.LeftOutBecause),
            .. approval.Equipment.Select(use => use.Name + use.Serial + use.Certificate),
            approval.Sample.Reference,
            approval.Sample.Borehole?.Name,
            approval.Sample.Soil,
            approval.Sample.Condition,
            approval.Sample.SuppliedByClient,
        ];
}
