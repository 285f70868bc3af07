using System.Globalization;
using System.Text;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Receiving;

/// <summary>The photos and other attachments of samples. Each is stored unchanged.</summary>
public sealed class SampleFiles(LabDatabase database)
{
    /// <summary>The filter is <c>sample</c>.</summary>
    public async Task<Page<SampleFile>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        var sampleId = query.IdFilter("sample");
        return await db
            .SampleFiles.Include(file => file.File)
            .InUseOrArchived(query)
            .WhereGiven(sampleId, file => file.SampleId == sampleId)
            .Matching(query, file => file.FileName)
            .ToPage(query, new Sorts<SampleFile>());
    }

    public async Task<SampleFile> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        return await db.SampleFiles.AsNoTracking().Include(file => file.File).Get(id);
    }

    /// <summary>The same bytes under the same name are attached once, so the call can be repeated.</summary>
    /// <exception cref="BadInputException">The file is empty or too large.</exception>
    public async Task<Guid> Attach(
        Caller caller,
        Guid sampleId,
        string fileName,
        Stream content,
        CancellationToken cancellation = default
    )
    {
        await using var db = await database.Open(caller);
        var sample = await db.GetToChange<Sample>(sampleId);
        var name = SafeName(fileName);
        await using var arriving = new IncomingFile { MaxBytes = SampleFile.MaxBytes };
        await arriving.Receive(content, name, cancellation);
        if (arriving.Content.Length == 0)
        {
            var message = new Text("the file is empty.", "空のファイルです。");
            throw new BadInputException("empty-file", message).InFile(name);
        }

        // Storing takes a lock on these bytes, so two uploads of one file run one after the other.
        await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
        var stored = await arriving.Store(db, sample.LabId, cancellation);
        var attached = await db.SampleFiles.FirstOrDefaultAsync(
            file =>
                file.SampleId == sampleId
                && file.FileId == stored.Id
                && file.FileName == name
                && file.ArchivedAt == null,
            cancellation
        );
        attached ??= db.Add(
            new SampleFile
            {
                LabId = sample.LabId,
                SampleId = sampleId,
                FileId = stored.Id,
                FileName = name,
                Sha256 = stored.Sha256,
                PictureType = PictureTypeOf(arriving.Content),
            }
        ).Entity;
        await db.SaveChangesAsync(cancellation);
        await transaction.CommitAsync(cancellation);
        return attached.Id;
    }

    /// <summary>Writes the file as it was uploaded.</summary>
    public async Task CopyTo(Caller caller, Guid id, Stream destination, CancellationToken cancellation = default)
    {
        await using var db = await database.Open(caller);
        var attached = await db.SampleFiles.AsNoTracking().Include(file => file.File).Get(id);
        await using var content = new RawFileReader(db, attached.File);
        await content.CopyToAsync(destination, cancellation);
    }

    // An invisible mark that reverses the text can make a program look like a photo.
    private static string SafeName(string fileName)
    {
        var visible = fileName
            .EnumerateRunes()
            .Where(letter => Rune.GetUnicodeCategory(letter) != UnicodeCategory.Format);
        return Uploads.CleanName(string.Concat(visible));
    }

    // The bytes decide, and never the name or the sender. These formats cannot hold a script, as SVG can.
    private static string? PictureTypeOf(Stream content)
    {
        var start = new byte[12];
        content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start switch
        {
            [0xFF, 0xD8, 0xFF, ..] => "image/jpeg",
            [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A, ..] => "image/png",
            _ when start.StartsWith("GIF87a"u8) || start.StartsWith("GIF89a"u8) => "image/gif",
            _ when start.StartsWith("RIFF"u8) && start.EndsWith("WEBP"u8) => "image/webp",
            _ => null,
        };
    }
}
