using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;

namespace GeoLIMS.Tests.Fixtures;

/// <summary>Shortcuts for receiving and storing samples.</summary>
internal static class SampleEntry
{
    public static Draft Discarding() => new() { [ReceivingFields.DisposalMethod] = $"{DisposalMethod.Discarded}" };

    /// <summary>The draft as a page sends it, with a person there to confirm its warnings.</summary>
    public static Draft FromPage(this Draft draft)
    {
        draft.Confirmation.IsNeeded = true;
        return draft;
    }

    public static string WarningCodes(this Draft draft) =>
        string.Join(' ', draft.Confirmation.Warnings.Select(warning => warning.Code));

    public static Task<Sample> ReadSample(this TestLab lab, Guid id) => lab.Get<SampleRegister>().Get(lab.Manager, id);

    /// <summary>In the order of their lab numbers.</summary>
    public static async Task<IReadOnlyList<Sample>> SamplesOf(this TestLab lab, Guid project)
    {
        var query = new ListQuery { Sort = "number", WantsAllRows = true }.Where("project", project);
        return (await lab.Get<SampleRegister>().List(lab.Manager, query)).Rows;
    }

    public static Task<ReceivedBatch> Paste(this TestLab lab, Guid project, string list, Draft? draft = null) =>
        lab.Get<SampleLists>().Receive(lab.Technician, project, list, draft ?? new Draft());

    public static Task<Guid> Attach(this TestLab lab, Guid sample, string name, byte[] content) =>
        lab.Get<SampleFiles>().Attach(lab.Technician, sample, name, new MemoryStream(content));
}
