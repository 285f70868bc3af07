using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Rounds.Remedies;
using GeoLIMS.Lab.Rounds.Running;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;

namespace GeoLIMS.Tests.Fixtures;

/// <summary>
/// Text that a spreadsheet, a page, a plot or a mail server could mistake for a command, and a lab that has this text
/// in every field.
/// </summary>
internal static class AwkwardText
{
    public const string Line = "=SUM(1)<b id=\"made\">'x_{1}&amp;";
    public const string Lines = $"{Line}\r\nBcc: thief@example.org\r\n\r\n@SUM(2)";

    // The fields are found by reflection, so that a new field is filled too. Two are skipped: one would create a new
    // client, and the other would make the report prefix too long.
    private static readonly Field[] Fields =
    [
        .. typeof(Field)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetFields())
            .Where(member => member.IsStatic && member.FieldType == typeof(Field))
            .Select(member => (Field)member.GetValue(null)!)
            .Where(field => field.Kind is FieldKind.Line or FieldKind.Paragraph)
            .Except([ProjectFields.NewClient, ReportFields.Prefix]),
    ];

    private static readonly Lazy<Task<FullLab>> SharedLab = new(() => Task.Run(NewLab));
    private static readonly Lazy<Task<FullRound>> SharedRound = new(() => Task.Run(NewRound));

    /// <summary>
    /// Tests share this lab and must not change it. Its manager is also an administrator, so can open every page.
    /// </summary>
    public static Task<FullLab> Lab => SharedLab.Value;

    /// <summary>
    /// A round on a measurand of the committee's own, published and corrected, with <see cref="Lab"/> as its first lab.
    /// </summary>
    public static Task<FullRound> Round => SharedRound.Value;

    /// <summary>Puts the awkward text in every empty text field.</summary>
    public static Draft Filling(this Draft draft)
    {
        var values = new List<KeyValuePair<string, string>>();
        foreach (var field in Fields.Where(field => draft[field].Length == 0))
        {
            var text = field.Kind == FieldKind.Paragraph ? Lines : Line;
            values.Add(KeyValuePair.Create(field.Name, text));
        }

        return draft.With(values);
    }

    private static async Task<FullLab> NewLab()
    {
        var site = await OncePerRun.TheSite;
        var lab = await site.NewLab($"{Line}試験所");
        var manager = lab.Manager;
        await lab.Get<People>().SetAdministrator(lab.Site.Administrator, manager.Id, true);
        await lab.Get<People>().Rename(manager, new Draft().Filling());
        await lab.Get<People>().Rename(lab.Technician, new Draft().Filling());
        var reporting = await lab.Get<ReportingSetup>().Get(manager, lab.Id);
        var reportSettings = reporting.Settings.ToDraft().With(ReportFields.Prefix, "=<b id=\"made\">").Filling();
        await lab.Get<ReportingSetup>().Edit(manager, lab.Id, reportSettings);
        var full = await FullLab.New(Line, lab);
        await lab.Get<AccessTokens>().Issue(manager, new Draft { [TokenFields.IsReadOnly] = "True" }.Filling());
        foreach (var id in new[] { lab.Id, full.Client })
        {
            var organisation = await lab.Get<Organisations>().Get(manager, id);
            await lab.Get<Organisations>().Edit(manager, organisation.ToDraft().With(AccountFields.Address, Lines));
        }

        await FillRecords(full, lab.Technician);
        var sent = await lab.Send(lab.Technician, full.Project, "Sample,MC\nA,x", Lines);
        await lab.Get<ScheduleRegister>().Decline(manager, sent.Id, new Draft().Filling());
        var texts = await lab.Get<Exports>().ListNonAsciiTexts(manager, full.Project);
        var aliases = texts.Index().ToDictionary(each => each.Item.Text, each => $"{Line}{each.Index}");
        await lab.Get<Exports>().ExportAgs(manager, full.Project, aliases, remember: true);

        var test = await lab.Vane(full.Sample, $"{Line}9");
        await lab.Get<TestRegister>()
            .Edit(
                lab.Technician,
                test.ToDraft()
                    .With(TestingFields.Equipment, full.Reports.Instrument)
                    .With(TestingFields.TestedOn, Certification.Day)
                    .Filling()
            );
        await lab.Get<ReviewSteps>().Submit(lab.Technician, test.Id, new Draft().Filling());
        await lab.Get<ReviewSteps>().Approve(manager, await lab.ReviewStepId(test.Id), new Draft().Filling());
        var picked = Certification
            .ReportDraftOf([await lab.ReviewStepId(test.Id), await lab.Approval(full.Series.Id, Lines)])
            .With(ReportFields.WhatChanged, Lines)
            .With(ReportFields.WhyChanged, Lines)
            .Filling();
        var amendment = await lab.Get<ReportRegister>().Amend(manager, full.Reports.Issued.Id, picked);
        var amended = await lab.Sign(amendment);
        await lab.Get<ReportDownloads>().GetPdf(manager, amended.Id);
        var draft = await lab.Get<ReportRegister>().CreateDraft(manager, full.Project, picked);
        await lab.Get<ReportSigning>().Withdraw(manager, amended.Id, new Draft().Filling());
        return full with
        {
            Series = await lab.SeriesOf(full.Sample),
            Reports = full.Reports with { Issued = amended, Draft = draft },
        };
    }

    private static async Task<FullRound> NewRound()
    {
        var full = await Lab;
        var first = await TestRound.Among([full.Lab, await TestLab.New(), await TestLab.New()], Line);
        var coordinator = first.Coordinator;
        var organisations = first.Get<Organisations>();
        var committee = await organisations.Get(coordinator, first.Committee);
        await organisations.Edit(coordinator, committee.ToDraft().With(RecordFields.Name, Line));
        var round = await first
            .Another(
                Line,
                "Measurand=other",
                $"Levels={Line}\n密",
                $"MeasurandName={Line}",
                "Unit==<b id=\"made\">",
                $"Questionnaire={Line}: {Line} | 密"
            )
            .Opened();

        // The lab's name holds the same text as the committee's messages, which must name no lab.
        var inRound = $"round_id = '{round.Id}'";
        await round.Site.Sql($"UPDATE participants SET name = '' WHERE {inRound}");
        await round.Get<RoundRoster>().Remind(coordinator, round.Id, new Draft().Filling());
        for (var lab = 0; lab < round.Labs.Count; lab++)
        {
            await round.Enter(
                lab,
                $"q1={Line}",
                "1.way=values",
                $"1.values={lab + 4}",
                "2.way=values",
                $"2.values={(lab * lab) + 4}"
            );
        }

        await round.Close();
        await round.Publish();
        await round.Get<RoundWorkflow>().StartCorrection(coordinator, round.Id, new Draft().Filling());
        await round.Publish(Lines);
        await round.Site.Sql(
            $"UPDATE participants SET name = lab.name FROM organisations AS lab WHERE lab.id = lab_id AND {inRound}"
        );
        var place = await round.PlaceOf(round.Labs[0]);
        var remedy = new Draft { [CorrectiveActionFields.Cause] = Lines, [CorrectiveActionFields.Remedy] = Lines };
        await round.Get<CorrectiveActions>().Save(full.Lab.Manager, place.Id, Line, remedy);
        return new(round, place, Guid.Empty, []);
    }

    private static async Task FillRecords(FullLab full, Person by)
    {
        var lab = full.Lab;
        var project = await lab.Get<ProjectRegister>().Get(by, full.Project);
        await lab.Get<ProjectRegister>().Edit(by, project.ToDraft().Filling());
        var boreholes = await lab.Get<BoreholeRegister>().ListForProject(by, full.Project);
        await lab.Get<BoreholeRegister>().Edit(by, boreholes[0].ToDraft().Filling());
        var sample = await lab.Get<SampleRegister>().Get(by, full.Sample);
        await lab.Get<SampleRegister>().Edit(by, sample.ToDraft().Filling());
        var discarded = await lab.Sample(full.Project, $"{Line}廃");
        await lab.Get<SampleStore>().Move(by, [full.Sample, discarded], new Draft().Filling());
        await lab.Get<SampleStore>().DisposeOf(by, [discarded], SampleEntry.Discarding().Filling());
        var specimen = await lab.Get<SpecimenRegister>().Get(by, full.Test.SpecimenId);
        await lab.Get<SpecimenRegister>().Edit(by, specimen.ToDraft().Filling());
        var order = await lab.ReadOrder(full.Order);
        await lab.Get<OrderRegister>().Edit(by, order.ToDraft().With(OrderFields.Assignee, by.Id).Filling());

        var test = await lab.Finished(full.Test.Id);
        await lab.Get<TestRegister>().Edit(by, test.ToDraft().Filling());
        var editedTest = await lab.Finished(full.Test.Id);
        await lab.Change(editedTest, "height", "100.0", reason: Line);
        var excludedId = await lab.Enter(full.Sample, $"{Line}0", PlainLog.Write(0.3, 9), $"{Lines}.csv");
        var excluded = await lab.Finished(excludedId);
        await lab.Get<SpecimenRegister>().Exclude(by, excluded.SpecimenId, new Draft().Filling());

        var series = await lab.SeriesOf(full.Sample);
        await lab.Get<SeriesRegister>().Edit(by, series.ToDraft().With(RecordFields.Name, Line).Filling());
        var editedSeries = await lab.SeriesOf(full.Sample);
        var inputs = new Dictionary<string, string> { ["adopted_r_l20"] = "0.2", ["adoption_reason"] = Line };
        await lab.Get<SeriesRegister>().SetInputs(by, editedSeries.ToDraft(), inputs);

        var instrument = await lab.Get<EquipmentRegister>().Get(by, full.Reports.Instrument);
        await lab.Get<EquipmentRegister>().Edit(by, instrument.ToDraft().Filling());
        var calibration = new Draft
        {
            [EquipmentFields.CalibratedOn] = "2025-02-01",
            [EquipmentFields.ValidUntil] = "2025-12-31",
        };
        await lab.Get<EquipmentRegister>()
            .Calibrate(
                by,
                full.Reports.Instrument,
                calibration.Filling().Attaching(EquipmentFields.Certificate, $"{Lines}.pdf", [4, 5, 6])
            );
    }
}
