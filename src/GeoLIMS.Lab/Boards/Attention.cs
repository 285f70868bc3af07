using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.MethodUpdates;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Rounds.Running;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Boards;

/// <param name="IsFault">Whether something is wrong, and not merely waiting.</param>
public sealed record AttentionItem(Text Label, ListCount Records, bool IsFault);

/// <summary>Counts what waits for someone in all of the caller's labs, with each list's own query.</summary>
public sealed class Attention(LabDatabase database)
{
    private static readonly ListAddress OwnTests = new ListAddress("tests").Where(
        SuppliedWork.Filter,
        SuppliedWork.Own
    );

    /// <returns>The faults first. An item with nothing to count is left out.</returns>
    public async Task<IReadOnlyList<AttentionItem>> List(Caller caller)
    {
        await using var db = await database.Open(caller);
        if (db.Rights.Labs.Length == 0)
        {
            return [];
        }

        var isReviewer = db.Rights.Labs.Any(db.Rights.MayApproveIn);
        List<Topic> topics = [.. Faults(db), .. isReviewer ? ForReviewers(db) : [], .. Waiting(db)];
        topics.AddRange(await Rounds(db));

        // One query counts them all: each record gives the index of its topic.
        var counts = await topics
            .Select((topic, index) => topic.Ids.Select(_ => index))
            .Aggregate(Queryable.Concat)
            .GroupBy(index => index)
            .Select(group => new { Index = group.Key, Count = group.Count() })
            .OrderBy(row => row.Index)
            .ToListAsync();
        return counts.ConvertAll(row => topics[row.Index].ToItem(row.Count));
    }

    private static IEnumerable<Topic> Faults(LabContext db)
    {
        Topic[] faults =
        [
            Topic.Of(
                new Text("Tests that could not be calculated", "計算できなかった試験"),
                OwnTests.Where("state", "failed"),
                query => TestRegister.Listed(db, query)
            ),
            Topic.Of(
                new Text("Results that are out of date", "更新が必要な試験結果"),
                OwnTests.Where("state", "outdated"),
                query => TestRegister.Listed(db, query)
            ),
            Topic.Of(
                new Text("Results that a method update would change", "試験方法の更新で変わる結果"),
                new ListAddress("method-updates"),
                query => MethodUpdateRegister.TestsThatWouldChange(db, query)
            ),
            Topic.Of(
                new Text("Returned by the reviewer", "差し戻された結果"),
                ListAddress.OfReviews(ReviewStage.Returned),
                _ => Reviews.CurrentSteps(db, ReviewStage.Returned)
            ),
        ];
        return faults.Select(topic => topic with { IsFault = true });
    }

    private static Topic[] ForReviewers(LabContext db) =>
        [
            Topic.Of(new Text("Results to review", "照査する結果"), ListAddress.OfReviews(ReviewStage.Submitted), _ =>
                Reviews.CurrentSteps(db, ReviewStage.Submitted)
            ),
            Topic.Of(
                new Text("Results with warnings", "警告のある試験結果"),
                OwnTests.Where("state", "warnings").Where("stage", "unapproved"),
                query => TestRegister.Listed(db, query)
            ),
            Topic.Of(
                new Text("Reports to sign", "署名待ちの報告書"),
                new ListAddress("reports").Where("state", "draft"),
                query => ReportRegister.Listed(db, query)
            ),
        ];

    private static Topic[] Waiting(LabContext db) =>
        [
            Topic.Of(
                new Text("Schedules to accept", "受付待ちの試験依頼書"),
                new ListAddress("schedules").Where("state", "waiting"),
                query => ScheduleRegister.Listed(db, query)
            ),
            Topic.Of(new Text("Data files to confirm", "確認待ちの計測データ"), new ListAddress("uploads"), query =>
                Uploads.Listed(db, query)
            ),
            Topic.Of(
                new Text("Imports to confirm", "確認待ちの取込み"),
                new ListAddress("imports").Where("state", "ready"),
                query => Imports.Listed(db, query)
            ),
            Topic.Of(
                new Text("Equipment due for calibration", "校正が必要な機器"),
                new ListAddress("equipment").Where("state", "due"),
                query => EquipmentRegister.Listed(db, query)
            ),
            Topic.Of(
                new Text("Samples not yet tested", "未試験の試料"),
                new ListAddress("samples").Where("progress", "untested"),
                query => SampleRegister.Listed(db, query)
            ),
            Topic.Of(
                new Text("Samples due for disposal", "保管期限を過ぎた試料"),
                new ListAddress("store").Where("view", "due"),
                _ => SampleStore.InView(db, StoreView.Due)
            ),
        ];

    private static async Task<Topic[]> Rounds(LabContext db)
    {
        async Task<Topic> InState(string state, Text label)
        {
            var list = new ListAddress("rounds").Where("state", state);
            var rounds = await RoundRegister.Listed(db, list.Query);
            return Topic.Of(label, list, _ => rounds);
        }

        return
        [
            await InState("open", new Text("Open round robins", "受付中の一斉試験")),
            await InState(RoundRegister.OwingRemedy, new Text("Cause and remedy needed", "是正処置が未記録")),
        ];
    }

    private sealed record Topic(Text Label, ListAddress List, IQueryable<Guid> Ids, bool IsFault = false)
    {
        public static Topic Of<T>(Text label, ListAddress list, Func<ListQuery, IQueryable<T>> listed)
            where T : class, IAudited => new(label, list, listed(list.Query).Select(row => row.Id));

        public AttentionItem ToItem(int count) => new(Label, new ListCount(count, List), IsFault);
    }
}
