using GeoLIMS.Formats.Tables;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing;

internal sealed class Uploads(LabDatabase database)
{
    private const int LongestName = 200;

    private static readonly Sorts<Upload> Sorts = new()
    {
        ["file"] = upload => upload.FileName,
        ["sample"] = upload => upload.Sample.Reference,
        ["created"] = upload => upload.CreatedAt,
    };

    /// <summary>Keeps the bytes exactly as they came, whether or not they can be read as a log.</summary>
    public async Task<Guid> Store(Caller caller, Guid sampleId, string fileName, Stream content)
    {
        await using var db = await database.Open(caller);
        var sample = await db.GetToChange<Sample>(sampleId);
        var name = CleanName(fileName);
        await using var arriving = new ArrivingFile();
        try
        {
            await arriving.Receive(content);
        }
        catch (BadInputException fault)
        {
            throw fault.InFile(name);
        }

        await using var transaction = await db.Database.BeginTransactionAsync();
        var file = await arriving.Store(db, sample.LabId);
        var upload = new Upload { LabId = sample.LabId, SampleId = sampleId, FileId = file.Id, FileName = name, Sha256 = file.Sha256, IsUnreadable = !HoldsATable(db, file) };
        db.Add(upload);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return upload.Id;
    }

    public async Task<Upload> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        return await db.Uploads.AsNoTracking().Include(upload => upload.File).Include(upload => upload.Sample.Project).Include(upload => upload.Sample.Borehole).Get(id);
    }

    /// <summary>Uploads that no test has been made from.</summary>
    public async Task<Page<Upload>> Waiting(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var sample = query.Id("sample");
        return await db.Uploads.Include(upload => upload.Sample).InUseOrArchived(query).Where(upload => upload.TestId == null)
            .WhereGiven(query.Filter("readable"), upload => !upload.IsUnreadable).WhereGiven(sample, upload => upload.SampleId == sample).Matching(query, upload => upload.FileName).ToPage(query, Sorts);
    }

    /// <exception cref="BadInputException">The file holds no readable table.</exception>
    public async Task<TableLayout> Preview(Caller caller, Guid id, TableOptions options)
    {
        await using var db = await database.Open(caller);
        var upload = await db.Uploads.AsNoTracking().Include(each => each.File).Get(id);
        await using var content = new RawFileReader(db, upload.File);
        return new TableReduction(upload.FileName, content, options).Layout;
    }

    /// <summary>The lab's tests that were made from these very bytes by way of another upload.</summary>
    public async Task<IReadOnlyList<Test>> TestsOfTheSameFile(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        var upload = await db.Uploads.AsNoTracking().Get(id);
        return await db.Tests.AsNoTracking().Include(test => test.Specimen.Sample).Where(Test.InUse)
            .Where(test => test.Upload!.FileId == upload.FileId && test.UploadId != id).OrderBy(test => test.Id).Take(5).ToListAsync();
    }

    /// <returns>Null unless the test's readings were typed.</returns>
    public async Task<TypedTable?> TypedReadings(Caller caller, Guid testId)
    {
        await using var db = await database.Open(caller);
        if (await db.Tests.AsNoTracking().Include(each => each.Upload).Get(testId) is not { Upload.IsTyped: true } test)
        {
            return null;
        }

        using var file = new MemoryStream();
        await CopyTo(caller, test.Upload.Id, file);
        return TypedTable.Read(file.ToArray(), MethodCatalogue.Get(test.Method), test.Columns);
    }

    public async Task CopyTo(Caller caller, Guid id, Stream destination)
    {
        await using var db = await database.Open(caller);
        await using var content = new RawFileReader(db, (await db.Uploads.AsNoTracking().Include(upload => upload.File).Get(id)).File);
        await content.CopyToAsync(destination);
    }

    private static bool HoldsATable(LabContext db, RawFile file)
    {
        using var content = new RawFileReader(db, file);
        try
        {
            return new TableReduction(null, content, new(DecimalMark: Reduction.Units.DecimalMark.Point)).Layout.Columns.Count > 0;
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    // Browsers send a bare name, but nothing obliges a script to. A long name keeps its end, where the extension is.
    public static string CleanName(string fileName)
    {
        var letters = fileName.Split('/', '\\')[^1].Trim().EnumerateRunes().Where(letter => !System.Text.Rune.IsControl(letter)).TakeLast(LongestName);
        return string.Concat(letters) is { Length: > 0 } name ? name : "log";
    }
}
