using System.Text;
using GeoLIMS.Formats.Files;
using GeoLIMS.Formats.Tables;
using GeoLIMS.Formats.Tables.Layouts;
using GeoLIMS.Formats.Tables.ManualEntry;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing.DataFiles;

/// <summary>Stores, lists and reads the data files of samples.</summary>
public sealed class Uploads(LabDatabase database)
{
    private const int MaxNameLength = 200;
    private const int MaxTestsOfTheSameFile = 5;

    private static readonly Sorts<Upload> Sorts = new()
    {
        ["file"] = upload => NaturalOrder.Key(upload.FileName),
        ["created"] = upload => upload.CreatedAt,
        BySeveralKeys = { ["sample"] = SampleOrder.Keys<Upload>(upload => upload.Sample) },
    };

    /// <summary>Stores the bytes unchanged, even if they cannot be read as a table.</summary>
    /// <exception cref="BadInputException">The file is empty or too large.</exception>
    public async Task<Guid> Store(
        Caller caller,
        Guid sampleId,
        string fileName,
        Stream content,
        CancellationToken cancellation = default
    )
    {
        var ids = await Receive(caller, sampleId, fileName, content, unpackZip: false, cancellation);
        return ids[0];
    }

    /// <summary>Like <see cref="Store"/>, but each file in a zip becomes an upload. All are stored, or none.</summary>
    public Task<IReadOnlyList<Guid>> StoreOrUnpack(
        Caller caller,
        Guid sampleId,
        string fileName,
        Stream content,
        CancellationToken cancellation = default
    ) => Receive(caller, sampleId, fileName, content, unpackZip: true, cancellation);

    public async Task<Upload> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        return await db
            .Uploads.AsNoTracking()
            .Include(upload => upload.File)
            .Include(upload => upload.Sample.Project)
            .Include(upload => upload.Sample.Borehole)
            .Get(id);
    }

    /// <summary>Lists the uploads that are not yet tests.</summary>
    public async Task<Page<Upload>> ListUnconfirmed(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        return await Listed(db, query).ToPage(query, Sorts);
    }

    internal static IQueryable<Upload> Listed(LabContext db, ListQuery query)
    {
        var sampleId = query.IdFilter("sample");
        return db
            .Uploads.Include(upload => upload.Sample)
            .InUseOrArchived(query)
            .Where(Upload.IsUnconfirmed)
            .WhereGiven(query.Filter("readable"), upload => !upload.IsUnreadable)
            .WhereGiven(sampleId, upload => upload.SampleId == sampleId)
            .Matching(query, upload => upload.FileName);
    }

    /// <exception cref="BadInputException">The file holds no readable table.</exception>
    public async Task<TableLayout> Preview(
        Caller caller,
        Guid id,
        TableOptions options,
        CancellationToken cancellation = default
    )
    {
        await using var db = await database.Open(caller);
        var upload = await db.Uploads.AsNoTracking().Include(each => each.File).Get(id);
        return upload.Read(db, options, table => table.Layout, cancellation: cancellation);
    }

    /// <summary>Finds the lab's tests that have the same bytes from another upload.</summary>
    public async Task<IReadOnlyList<Test>> TestsOfTheSameFile(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        var upload = await db.Uploads.AsNoTracking().Get(id);
        var uses = await DataFileUse.Find(db, [upload.FileId]);
        var others = uses.Where(use => use.UploadId != id).Select(use => use.Test);
        return [.. others.DistinctBy(test => test.Id).Take(MaxTestsOfTheSameFile)];
    }

    /// <param name="sourceIndex">The index of one of the test's <see cref="Test.DataSources"/>.</param>
    /// <returns>Null unless those readings were typed.</returns>
    public async Task<TypedTable?> TypedReadings(Caller caller, Guid testId, int sourceIndex = 0)
    {
        await using var db = await database.Open(caller);
        var test = await db.Tests.AsNoTracking().Get(testId);
        var source = test.DataSources.ElementAtOrDefault(sourceIndex);
        if (source is null || !await db.Uploads.AnyAsync(upload => upload.Id == source.UploadId && upload.IsTyped))
        {
            return null;
        }

        using var file = new MemoryStream();
        await CopyTo(caller, source.UploadId, file);
        return TypedTable.Read(file.ToArray(), MethodCatalogue.Of(test).Reading(source.Stage), source.Columns);
    }

    public async Task CopyTo(Caller caller, Guid id, Stream destination, CancellationToken cancellation = default)
    {
        await using var db = await database.Open(caller);
        var upload = await db.Uploads.AsNoTracking().Include(each => each.File).Get(id);
        await using var content = new RawFileReader(db, upload.File);
        await content.CopyToAsync(destination, cancellation);
    }

    /// <summary>
    /// Removes folders and control characters, which a script may send in a file name. A name that is too long keeps
    /// its end, because the extension is there.
    /// </summary>
    public static string CleanName(string fileName)
    {
        var withoutFolders = fileName.Split('/', '\\')[^1].Trim();
        var letters = withoutFolders.EnumerateRunes().Where(letter => !Rune.IsControl(letter));
        var name = string.Concat(letters.TakeLast(MaxNameLength));
        return name.Length > 0 ? name : "log";
    }

    /// <summary>Adds an upload to the open transaction.</summary>
    public static async Task<Upload> AddUpload(
        LabContext db,
        Sample sample,
        string name,
        IncomingFile arriving,
        CancellationToken cancellation = default
    )
    {
        var isUnreadable = !HoldsATable(arriving.Content);
        var file = await arriving.Store(db, sample.LabId, cancellation);
        var upload = new Upload
        {
            LabId = sample.LabId,
            SampleId = sample.Id,
            FileId = file.Id,
            FileName = name,
            Sha256 = file.Sha256,
            IsUnreadable = isUnreadable,
        };
        db.Add(upload);
        return upload;
    }

    private static bool HoldsATable(Stream content)
    {
        try
        {
            using var table = new TableReader(content, new TableOptions());
            return true;
        }
        catch (BadInputException fault)
        {
            // An ambiguous file does hold a table. The user only has to choose how to read it.
            return fault.Problems[0].Code.StartsWith("ambiguous-", StringComparison.Ordinal);
        }
    }

    private static DataArchive? OpenIfZip(IncomingFile arriving) =>
        new PeekedFile(arriving.Content).IsZip ? new DataArchive(arriving.Content) : null;

    private static async Task<List<Upload>> AddFilesOfZip(
        LabContext db,
        Sample sample,
        DataArchive zip,
        CancellationToken cancellation
    )
    {
        var uploads = new List<Upload>();
        foreach (var (name, open) in zip.ListFiles())
        {
            await using var content = open();
            await using var unpacked = new IncomingFile();
            await unpacked.Receive(content, cancellation);
            uploads.Add(await AddUpload(db, sample, CleanName(name), unpacked, cancellation));
        }

        return uploads;
    }

    private async Task<IReadOnlyList<Guid>> Receive(
        Caller caller,
        Guid sampleId,
        string fileName,
        Stream content,
        bool unpackZip,
        CancellationToken cancellation
    )
    {
        await using var db = await database.Open(caller);
        var sample = await db.GetToChange<Sample>(sampleId);
        var name = CleanName(fileName);
        await using var arriving = new IncomingFile();
        await arriving.ReceiveDataFile(content, name, cancellation);
        try
        {
            using var zip = unpackZip ? OpenIfZip(arriving) : null;
            await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
            var uploads = new List<Upload>();
            if (zip is { HoldsSeparateFiles: true })
            {
                uploads.AddRange(await AddFilesOfZip(db, sample, zip, cancellation));
            }

            if (uploads.Count == 0)
            {
                uploads.Add(await AddUpload(db, sample, name, arriving, cancellation));
            }

            await db.SaveChangesAsync(cancellation);
            await transaction.CommitAsync(cancellation);
            return uploads.ConvertAll(upload => upload.Id);
        }
        catch (BadInputException fault)
        {
            throw fault.InFile(name);
        }
    }
}
