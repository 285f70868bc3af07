using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.OwnMethods;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Lab.Worksheets;

namespace GeoLIMS.Tests.Fixtures;

/// <summary>
/// A lab with one of every record, each with the same word in its name, so that a leak of any of them shows.
/// </summary>
internal sealed record FullLab(
    TestLab Lab,
    Guid Client,
    Guid Project,
    Guid Borehole,
    Guid Sample,
    Series Series,
    Test Test,
    Guid WaitingUpload,
    Guid OutOfDate,
    Guid Membership,
    Guid Invitation,
    FullReports Reports,
    Guid Rig,
    Guid Container,
    Guid Order,
    Guid Suite,
    Import Import,
    Guid Schedule,
    Guid OwnMethod
)
{
    public const string Secret = "極秘";

    public Guid Attachment { get; private init; }

    /// <summary>The only specimen of an open worksheet.</summary>
    public required WorksheetSpecimen WorksheetSpecimen { get; init; }

    public static async Task<FullLab> New(string word = Secret, TestLab? lab = null)
    {
        lab ??= await TestLab.New();
        var project = await lab.Project($"{word}-1", $"{word}業務", client: $"{word}建設");
        var borehole = await lab.Borehole(project, $"{word}孔");
        var sample = await lab.Sample(project, $"{word}試料", borehole, top: 4);
        var test = await lab.Finished(await lab.Enter(sample, $"{word}1", PlainLog.Write(0.25, 6), $"{word}.csv"));
        var second = await lab.Finished(await lab.Enter(sample, $"{word}2", PlainLog.Write(0.18, 26), $"{word}.csv"));
        await lab.Get<TestEntry>()
            .Change(
                lab.Technician,
                second.Settings,
                second.ToDraft().With(TestingFields.Rig, RigProfiles.NewRig).With(TestingFields.NewRigName, $"{word}機")
            );
        var water = await lab.Enter(
            sample,
            $"{word}4",
            TestLab.ByHand("water-content", "", "container_mass|10", "wet_mass|22", "dry_mass|20")
        );
        var density = await lab.Enter(
            sample,
            $"{word}5",
            await lab.WithSampleValues(
                sample,
                TestLab.ByHand("bulk-density", "", "mass|180", "volume|100"),
                "water_content"
            )
        );
        await lab.Retype(water, "container_mass|10", "wet_mass|23", "dry_mass|20");
        await lab.Site.Invite(lab.Manager, lab.Id, Role.Reviewer);
        await lab.Site.Sql(
            $"""
            INSERT INTO version_checks (reduction_id, lab_id, method_version, reader_version, differs, problems)
            SELECT id, lab_id, method_version, reader_version, true, '[]' FROM reductions WHERE id = '{second.ResultId}'
            """
        );
        var clients = await lab.Get<Organisations>().ListActiveClients(lab.Manager);
        var series = await lab.SeriesOf(sample);
        var waitingUpload = await lab.Upload(sample, PlainLog.Write(0.25, 6), $"{word}3.csv");
        var members = await lab.Get<People>().ListMembers(lab.Manager, lab.Id);
        var membership = members.Single(member => member.UserId == lab.Technician.Id);
        var invitations = await lab.Get<LinkIssuing>().ListOpenInvitations(lab.Manager, lab.Id);
        var reports = await FullReports.Create(lab, project, sample, word);
        var testWithRig = await lab.Finished(second.Id);
        var import = await Exchange.InventedFiles.Import(lab, SuppliedResults(word), project, $"{word}.ags");
        var schedule = (await lab.Get<ScheduleRegister>().FindForImport(lab.Manager, import.Id))!;
        await lab.Accept(schedule, $"{word}試験→not-done");
        var ownMethod = await lab.Define(OwnMethodDraft(word));
        var entered = $"{ownMethod.DefinedResults[0].Name}=7.10";
        await lab.EnterOwn(sample, $"{word}pH", entered, $"{word}.pdf", ownMethod.MethodCode);
        var containers = await lab.Weigh(ContainerEntry.Row($"{word}缶", "21.30"));
        var orders = await lab.PlaceOrders(project, [sample], "permeability");
        var suite = await lab.AddSuite($"{word}セット", $"water-content, {ownMethod.MethodCode}");
        return new FullLab(
            lab,
            clients[0].Id,
            project,
            borehole,
            sample,
            series,
            test,
            waitingUpload,
            OutOfDate: density.Id,
            membership.Id,
            invitations[0].Id,
            reports,
            Rig: testWithRig.EquipmentIds[0],
            containers[0].Id,
            orders[0],
            suite,
            import,
            schedule.Id,
            ownMethod.Id
        )
        {
            Attachment = await lab.Attach(sample, $"{word}.png", Pictures.Png),
            WorksheetSpecimen = await StartWorksheet(lab, project, sample, word),
        };
    }

    public async Task<Dictionary<string, string>> Aliases()
    {
        var texts = await Lab.Get<Exports>().ListNonAsciiTexts(Lab.Manager, Project);
        return texts.Index().ToDictionary(each => each.Item.Text, each => $"Alias {each.Index}");
    }

    /// <summary>A page's or route's template, filled in with this lab's own record.</summary>
    public string Address(string template)
    {
        var id = template.Split('/')[1] switch
        {
            "projects" => Project,
            "boreholes" => Borehole,
            "samples" => Sample,
            "attachments" => Attachment,
            "series" => Series.Id,
            "specimens" => Test.SpecimenId,
            "tests" => Test.Id,
            "uploads" => WaitingUpload,
            "reductions" => Series.ResultId,
            "equipment" => Reports.Instrument,
            "containers" => Container,
            "orders" => Order,
            "suites" => Suite,
            "worksheets" => WorksheetSpecimen.WorksheetId,
            "calibrations" => Reports.Calibration,
            "reports" => template.EndsWith("preview", StringComparison.Ordinal) ? Reports.Draft : Reports.Issued.Id,
            "report-settings" => Lab.Id,
            "own-methods" => OwnMethod,
            "imports" => Import.Id,
            "schedules" => Schedule,
            "clients" => Client,
            "delivery-checks" => Guid.Empty,
            "organisations" or "audit" => Lab.Id,
            "accounts" => Lab.Technician.Id,
            _ => null,
        };
        return template
            .Replace("{id:guid}", $"{id}", StringComparison.OrdinalIgnoreCase)
            .Replace("overlays/{name}", "overlays/double-amplitude", StringComparison.Ordinal)
            .Replace("tables/{name}", "tables/points", StringComparison.Ordinal)
            .Replace("{name}", "resistance-curve", StringComparison.OrdinalIgnoreCase)
            .Replace("{format:regex(^(csv|xlsx)$)}", "xlsx", StringComparison.Ordinal)
            .Replace("{format:regex(^(svg|json)$)}", "svg", StringComparison.Ordinal)
            .Replace("verify/{Token}", $"verify/{Reports.Issued.Token}", StringComparison.OrdinalIgnoreCase)
            .Replace("{Token}", "none", StringComparison.Ordinal);
    }

    private static async Task<WorksheetSpecimen> StartWorksheet(TestLab lab, Guid project, Guid sample, string word)
    {
        var sheet = await TestSheet.Start(lab, project, "particle-density", [sample]);
        await sheet.Type($"pycnometer_number|{word}1");
        await sheet.Type($"pycnometer_number|{word}2");
        return (await sheet.Specimen()).Specimen;
    }

    private static Draft OwnMethodDraft(string word) =>
        new()
        {
            [RecordFields.Name] = $"{word} pH",
            [OwnMethodFields.JapaneseName] = $"{word}試験",
            [OwnMethodFields.Standard] = $"{word}規格",
            [OwnMethodEntry.Acidity.Name] = $"{word} pH",
        };

    private static byte[] SuppliedResults(string word) =>
        Exchange.InventedFiles.Bytes(
            $"""
            GROUP,LNMC
            HEADING,LOCA_ID,SAMP_TOP,SAMP_REF,SPEC_REF,LNMC_MC,LNMC_LAB
            DATA,{word}孔,4,{word}試料,{word},31.5,{word}社
            GROUP,LBST
            HEADING,LOCA_ID,SAMP_TOP,SAMP_REF,LBST_TEST
            DATA,{word}孔,4,{word}試料,{word}試験
            """
        );
}
