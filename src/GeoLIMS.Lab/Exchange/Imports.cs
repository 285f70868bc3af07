using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Jobs;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.DataFiles;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Exchange;

/// <summary>
/// Receives files of ground investigation data. A job makes the preview of a file, and imports the file after someone
/// confirms that preview.
/// </summary>
public sealed class Imports(LabDatabase database, ReductionQueue queue)
{
    private static readonly Sorts<Import> Sorts = new()
    {
        ["file"] = import => import.FileName,
        ["project"] = import => import.Project!.Code,
        ["created"] = import => import.CreatedAt,
    };

    private static readonly Sorts<SuppliedResult> ResultSorts = new()
    {
        ["sample"] = result => result.Borehole!.NameKey ?? result.Sample!.Borehole!.NameKey,
        ["depth"] = result => result.Depth ?? result.Sample!.TopDepth,
        ["kind"] = result => result.GroupCode,
        ["by"] = result => result.SuppliedBy,
        TieBreakers =
        {
            result => result.Borehole!.NameKey ?? result.Sample!.Borehole!.NameKey,
            result => result.Depth ?? result.Sample!.TopDepth,
            result => result.Sample!.ReferenceKey,
            result => result.GroupCode,
            result => result.Specimen,
        },
    };

    /// <summary>Stores a file, and queues the job that makes its preview.</summary>
    /// <param name="projectId">If null, the file goes to the lab's project that it names, or to a new project.</param>
    /// <returns>The id of the import.</returns>
    public async Task<Guid> Start(
        Caller caller,
        Guid labId,
        Guid? projectId,
        string fileName,
        Stream content,
        CancellationToken cancellation = default
    )
    {
        await using var db = await database.Open(caller);
        RefusedException.ThrowUnless(db.Rights.WorksIn(labId), Refusal.NotFound);
        if (projectId is not null)
        {
            var project = await db.GetToChange<Project>(projectId.Value);
            RefusedException.ThrowUnless(project.LabId == labId, Refusal.NotFound);
        }

        var cleanName = Uploads.CleanName(fileName);
        await using var arriving = new IncomingFile();
        await arriving.Receive(content, cleanName, cancellation);
        await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
        var import = await Add(db, labId, projectId, cleanName, arriving, cancellation);
        await db.SaveChangesAsync(cancellation);

        // A commit that is cancelled can still succeed, and the job would then not be queued.
        await transaction.CommitAsync(CancellationToken.None);
        queue.AddImport(labId, import.Id);
        return import.Id;
    }

    /// <inheritdoc cref="Import.Confirm"/>
    public Task Confirm(Caller caller, Guid id, string seenFingerprint) =>
        ChangeAndQueue(caller, id, (db, import) => import.Confirm(seenFingerprint, db.Rights.UserId, db.Rights.Name));

    /// <inheritdoc cref="Import.RetryIfFailed"/>
    public Task Retry(Caller caller, Guid id, string? sheet)
    {
        var storableSheet = sheet is null ? null : Listing.WithoutZeroBytes(sheet);
        return ChangeAndQueue(caller, id, (_, import) => import.RetryIfFailed(storableSheet));
    }

    /// <summary>Lets the job read a file again that named no project. It has no effect on any other import.</summary>
    public async Task RetryInProject(Caller caller, Guid id, Guid projectId)
    {
        Project project;
        await using (var db = await database.Open(caller))
        {
            project = await db.GetToChange<Project>(projectId);
        }

        await ChangeAndQueue(caller, id, (_, import) =>
        {
            RefusedException.ThrowUnless(project.LabId == import.LabId, Refusal.NotFound);
            if (import.NeedsProject)
            {
                import.ChooseProject(projectId);
                import.RetryIfFailed(sheet: null);
            }
        });
    }

    public async Task<Import> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        return await db.Imports.AsNoTracking().Include(import => import.Project).Include(import => import.File).Get(id);
    }

    public async Task<Page<Import>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        return await Listed(db, query).ToPage(query, Sorts);
    }

    internal static IQueryable<Import> Listed(LabContext db, ListQuery query)
    {
        var project = query.IdFilter("project");
        var state = query.EnumFilter<ImportState>("state");
        return db
            .Imports.Include(import => import.Project)
            .InUseOrArchived(query)
            .WhereGiven(project, import => import.ProjectId == project)
            .WhereGiven(state, import => import.State == state)
            .Matching(query, import => import.FileName + " " + import.Project!.Code);
    }

    /// <summary>Writes the imported file, as it was uploaded.</summary>
    public async Task CopyFileTo(Caller caller, Guid id, Stream destination, CancellationToken cancellation = default)
    {
        await using var db = await database.Open(caller);
        var import = await db.Imports.AsNoTracking().Include(each => each.File).Get(id);
        await using var content = new RawFileReader(db, import.File);
        await content.CopyToAsync(destination, cancellation);
    }

    /// <summary>Lists the results that other labs have supplied.</summary>
    public async Task<Page<SuppliedResult>> ListSuppliedResults(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var project = query.IdFilter("project");
        var hole = query.IdFilter("borehole");
        var sample = query.IdFilter("sample");
        var test = query.IdFilter("test");
        var group = query.Filter("group");
        return await db
            .SuppliedResults.Include(result => result.Project)
            .Include(result => result.Borehole)
            .Include(result => result.Sample!.Borehole)
            .InUseOrArchived(query)
            .WhereGiven(project, result => result.ProjectId == project)
            .WhereGiven(hole, result => result.BoreholeId == hole || result.Sample!.BoreholeId == hole)
            .WhereGiven(sample, result => result.SampleId == sample)
            .WhereGiven(test, result => result.TestId == test)
            .WhereGiven(group, result => result.GroupCode == group)
            .Matching(query, result =>
                result.GroupCode
                + " "
                + result.SuppliedBy
                + " "
                + result.Sample!.Reference
                + " "
                + result.Sample.Borehole!.Name
                + " "
                + result.Borehole!.Name
            )
            .ToPage(query, ResultSorts);
    }

    /// <summary>Stores a file in the open transaction. Queue the import's job after the commit.</summary>
    internal static async Task<Import> Add(
        LabContext db,
        Guid labId,
        Guid? projectId,
        string fileName,
        IncomingFile arriving,
        CancellationToken cancellation = default
    )
    {
        var file = await arriving.Store(db, labId, cancellation);
        var import = new Import
        {
            LabId = labId,
            FileId = file.Id,
            FileName = fileName,
            Sha256 = file.Sha256,
        };
        import.ChooseProject(projectId);
        import.MarkQueued(db.Now);
        db.Add(import);
        return import;
    }

    private async Task ChangeAndQueue(Caller caller, Guid id, Action<LabContext, Import> change)
    {
        await using var db = await database.Open(caller);
        await using var transaction = await db.Database.BeginTransactionAsync();

        // Get refuses a caller who may not see the import, so such a caller cannot take its lock.
        await db.Imports.AsNoTracking().Get(id);
        await db.Lock(id);
        var import = await db.GetToChange<Import>(id);
        change(db, import);
        import.MarkQueued(db.Now);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        queue.AddImport(import.LabId, id);
    }
}
