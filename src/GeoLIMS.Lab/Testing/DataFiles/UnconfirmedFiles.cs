using GeoLIMS.Formats.Files;
using GeoLIMS.Formats.Tables;
using GeoLIMS.Formats.Tables.Columns;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing.DataFiles;

/// <param name="SameAs">The name of a test with the same bytes, or else of an earlier upload with them.</param>
public sealed record UnconfirmedFile(Upload Upload, string? SameAs);

/// <summary>The files that were uploaded to a sample and are not yet tests.</summary>
public sealed class UnconfirmedFiles(LabDatabase database)
{
    // The user can solve these problems later, by trimming the file or by choosing how to read it.
    private static readonly string[] ProblemsThatAllowAJoin =
    [
        "ambiguous-decimal-mark",
        "ambiguous-sheet",
        "not-a-number",
        "too-many-cells",
    ];

    public async Task<IReadOnlyList<UnconfirmedFile>> ListForSample(Caller caller, Guid sampleId)
    {
        await using var db = await database.Open(caller);
        var uploads = await db
            .Uploads.AsNoTracking()
            .Where(Upload.InUse)
            .Where(Upload.IsUnconfirmed)
            .Where(upload => upload.SampleId == sampleId)
            .OrderBy(upload => upload.Id)
            .Take(DataArchive.MaxFiles)
            .ToListAsync();
        var fileIds = uploads.ConvertAll(upload => upload.FileId);
        var uses = await DataFileUse.Find(db, fileIds);
        var firstNameByFile = uses.DistinctBy(use => use.FileId)
            .ToDictionary(use => use.FileId, use => use.Test.Specimen.FullName);
        var waiting = new List<UnconfirmedFile>();
        foreach (var upload in uploads)
        {
            waiting.Add(new UnconfirmedFile(upload, firstNameByFile.GetValueOrDefault(upload.FileId)));
            firstNameByFile.TryAdd(upload.FileId, upload.FileName);
        }

        return [.. waiting.OrderNaturally(each => each.Upload.FileName)];
    }

    /// <summary>Joins the files of one test into one data file, which is a zip of the unchanged files.</summary>
    /// <param name="parts">The ids of the uploads, in the order in which they were recorded.</param>
    public async Task<Guid> Join(
        Caller caller,
        Guid sampleId,
        IReadOnlyList<Guid> parts,
        CancellationToken cancellation = default
    )
    {
        await using var db = await database.Open(caller);
        await using var change = await SampleChange.Begin(db, sampleId);
        var sample = await db.GetToChange<Sample>(sampleId);
        var uploads = await LoadParts(db, sampleId, parts);
        var name = Uploads.CleanName($"{uploads[0].FileName} + {uploads.Count - 1}.zip");
        if (uploads.Sum(upload => upload.File.Length) > TableLimits.MaxFileBytes)
        {
            throw TableLimits.FileTooLarge().InFile(name);
        }

        var files = new List<(string Name, Func<Stream> Open)>();
        foreach (var upload in uploads)
        {
            Stream Open() => new RawFileReader(db, upload.File, _ => cancellation.ThrowIfCancellationRequested());
            files.Add((upload.FileName, Open));
        }

        CheckThatFilesFitTogether(files);
        await using var zip = PeekedFile.CreateTemporaryFile();
        await DataArchive.Join(zip, files, cancellation);
        zip.Position = 0;
        await using var arriving = new IncomingFile();
        await arriving.Receive(zip, cancellation);
        var joined = await Uploads.AddUpload(db, sample, name, arriving, cancellation);
        foreach (var upload in uploads)
        {
            upload.MarkJoinedInto(joined);
        }

        await change.Commit();
        return joined.Id;
    }

    private static async Task<List<Upload>> LoadParts(LabContext db, Guid sampleId, IReadOnlyList<Guid> parts)
    {
        var waiting = await db
            .Uploads.Include(upload => upload.File)
            .Where(Upload.InUse)
            .Where(Upload.IsUnconfirmed)
            .Where(upload => upload.SampleId == sampleId && parts.Contains(upload.Id))
            .ToDictionaryAsync(upload => upload.Id);
        RefusedException.ThrowUnless(parts.All(waiting.ContainsKey), Refusal.AlreadyUsed);
        var uploads = parts.Select(id => waiting[id]).ToList();
        var hasDuplicates = uploads.DistinctBy(upload => upload.FileId).Count() < uploads.Count;
        if (uploads.Count < 2 || hasDuplicates)
        {
            var message = new Text(
                "Choose two or more different files. You cannot join a file to a copy of itself.",
                "ファイルを2つ以上選んでください。同じ内容のファイルを重ねて選ぶことはできません。"
            );
            throw new BadInputException("too-few-parts", message);
        }

        return uploads;
    }

    /// <summary>Reads the files as one table. The reader refuses files that do not continue one another.</summary>
    private static void CheckThatFilesFitTogether(List<(string Name, Func<Stream> Open)> files)
    {
        try
        {
            using var table = new TableReader(TableText.Open(files, new TableOptions()), new TableOptions());
            var time = ColumnRecognition.Find(TimeChannel.Group, table.Layout.Columns)?.Columns[0];
            var columns = new List<BoundColumn>();
            if (time is not null)
            {
                var unit = ColumnMapping.UnitOf(time, TimeChannel.Channel)!;
                columns.Add(new BoundColumn(TimeChannel.Channel, time, unit));
            }

            table.Read(columns);
        }
        catch (BadInputException fault) when (ProblemsThatAllowAJoin.Contains(fault.Problems[0].Code))
        {
            // The problem is reported when a test is made from the joined file.
        }
    }
}
