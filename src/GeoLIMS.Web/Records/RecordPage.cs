using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Web.Forms;
using GeoLIMS.Web.Shell;
using Microsoft.AspNetCore.Components;

namespace GeoLIMS.Web.Records;

/// <summary>A page about one of a lab's records, which can be edited, archived and restored.</summary>
public abstract class RecordPage : LiveComponent
{
    // Each takes the draft that holds the reason. They are delegates because they need the record's type.
    private Func<Draft, Task> archiveRecord = null!;
    private Func<Draft, Task> restoreRecord = null!;

    [Parameter]
    public Guid Id { get; set; }

    internal LabRecord Record { get; private set; } = null!;

    /// <summary>Neither the record nor anything that it belongs to is archived.</summary>
    internal bool IsInUse { get; private set; }

    internal bool IsInViewersLab => Viewer.Rights.WorksIn(Record.LabId);

    internal bool MayChange => IsInUse && Record.MayBeChangedWith(Viewer.Rights);

    internal bool MayRestore => Record.IsArchived && Record.MayBeChangedWith(Viewer.Rights);

    /// <summary>The records that this record belongs to, from the project down.</summary>
    internal IReadOnlyList<(string Address, string Name)> Breadcrumbs { get; private set; } = [];

    protected virtual Text ArchiveExplanation =>
        new(
            "This record, and everything that belongs to it, will be hidden from the lists.",
            "この記録とその下位の記録は一覧に表示されなくなります。"
        );

    protected override Guid? WatchedSampleId => Record?.AuditScope.SampleId;

    [Inject]
    private Archive Archive { get; set; } = null!;

    internal abstract Task Edit();

    internal Task ArchiveRecord()
    {
        var reassurance = new Text(
            "Nothing is deleted, and you can restore it later.",
            "削除はされず、あとで復元できます。"
        );
        var form = new Form(new Draft(), RecordFields.Reason with { Required = true })
        {
            Introduction = ArchiveExplanation.Then(reassurance),
        };
        var action = T("Archive", "アーカイブ");
        return ShowForm(action, action, form, () => archiveRecord(form.Draft));
    }

    internal Task RestoreRecord()
    {
        var form = new Form(new Draft(), RecordFields.Reason);
        var action = T("Restore", "復元");
        return ShowForm(action, action, form, () => restoreRecord(form.Draft));
    }

    /// <summary>The breadcrumbs of a sample's page: its project, and its borehole if it has one.</summary>
    protected static IEnumerable<(string Address, string Name)> BreadcrumbsAbove(Sample sample)
    {
        yield return ($"projects/{sample.ProjectId}", sample.Project.Code);
        if (sample.Borehole is { } borehole)
        {
            yield return ($"boreholes/{borehole.Id}", borehole.Name);
        }
    }

    /// <summary>The breadcrumbs of a record that belongs to a sample.</summary>
    protected static IEnumerable<(string Address, string Name)> BreadcrumbsIncluding(Sample sample) =>
        BreadcrumbsAbove(sample)
            .Append(($"samples/{sample.Id}", FullNames.OfSample(null, sample.Reference, sample.TopDepth)));

    /// <summary>Extends a child list's filters, so that an archived record still shows what belongs to it.</summary>
    protected string FiltersForChildren(string filters) =>
        IsInUse ? filters : $"{filters}&{ListQuery.WithinArchived}=yes";

    /// <summary>Makes this the record that the page's header shows, archives and restores.</summary>
    protected async Task<T> SetRecord<T>(T record, IEnumerable<(string, string)> trail)
        where T : LabRecord, IArchivable<T>
    {
        IsInUse = await Archive.IsInUse<T>(Caller, record.Id);
        Record = record;
        Breadcrumbs = [.. trail];
        archiveRecord = reason => Archive.MoveToArchive<T>(Caller, record.Id, reason);
        restoreRecord = reason => Archive.Restore<T>(Caller, record.Id, reason);
        return record;
    }

    /// <summary>Shows a form in a dialog that has a Save button.</summary>
    protected Task ShowEditForm(string title, Form form, Func<Caller, Draft, Task> save) =>
        ShowForm(title, T("Save", "保存"), form, () => save(Caller, form.Draft));
}
