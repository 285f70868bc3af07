using System.Security.Cryptography;
using GeoLIMS.Formats.Files;
using GeoLIMS.Formats.Tables;
using GeoLIMS.Lab.Database;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing.DataFiles;

/// <summary>
/// Holds an incoming file on disk until all of it has arrived, so that a slow sender keeps no transaction open.
/// </summary>
public sealed class IncomingFile : IAsyncDisposable
{
    private readonly FileStream temporaryFile = PeekedFile.CreateTemporaryFile();
    private readonly byte[] buffer = new byte[RawFile.ChunkBytes];

    public long MaxBytes { get; init; } = TableLimits.MaxFileBytes;

    public string Sha256 { get; private set; } = "";

    /// <summary>The received bytes. Each use of this property rewinds the stream.</summary>
    public Stream Content
    {
        get
        {
            temporaryFile.Position = 0;
            return temporaryFile;
        }
    }

    /// <summary>Stores a file that is already in memory, in the open transaction.</summary>
    public static async Task<RawFile> StoreBytes(LabContext db, Guid labId, byte[] content)
    {
        await using var arriving = new IncomingFile();
        await arriving.Receive(new MemoryStream(content));
        return await arriving.Store(db, labId);
    }

    /// <exception cref="BadInputException">The file is larger than the limit.</exception>
    public async Task Receive(Stream content, CancellationToken cancellation = default)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var count = await content.ReadAsync(buffer, cancellation);
        while (count > 0)
        {
            if (temporaryFile.Position + count > MaxBytes)
            {
                throw TableLimits.FileTooLarge(MaxBytes);
            }

            hash.AppendData(buffer, 0, count);
            await temporaryFile.WriteAsync(buffer.AsMemory(0, count), cancellation);
            count = await content.ReadAsync(buffer, cancellation);
        }

        Sha256 = Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <exception cref="BadInputException">The file is larger than the limit. The message names the file.</exception>
    public async Task Receive(Stream content, string name, CancellationToken cancellation = default)
    {
        try
        {
            await Receive(content, cancellation);
        }
        catch (BadInputException fault)
        {
            throw fault.InFile(name);
        }
    }

    /// <summary>Also refuses an empty file. A script sends one when it names a file that does not exist.</summary>
    public async Task ReceiveDataFile(Stream content, string name, CancellationToken cancellation = default)
    {
        await Receive(content, name, cancellation);
        if (temporaryFile.Length == 0)
        {
            var message = new Text(
                "the file is empty, so it was not stored. Check its name, and that the logger has finished writing.",
                "ファイルが空のため、保存していません。ファイル名と、ロガーの書き込みが終わっていることを確認してください。"
            );
            throw new BadInputException("empty-file", message).InFile(name);
        }
    }

    /// <summary>Stores the file in the open transaction, unless the lab already has the same bytes.</summary>
    public async Task<RawFile> Store(LabContext db, Guid labId, CancellationToken cancellation = default)
    {
        var lockId = Guid.ParseExact(Sha256[..32], "N");
        await db.Lock(lockId);
        var existing = await db.RawFiles.SingleOrDefaultAsync(
            known => known.LabId == labId && known.Sha256 == Sha256,
            cancellation
        );
        if (existing is not null)
        {
            return existing;
        }

        var file = new RawFile
        {
            LabId = labId,
            Sha256 = Sha256,
            Length = temporaryFile.Length,
        };
        db.Add(file);
        await db.SaveChangesAsync(cancellation);
        await StoreChunks(db, file, cancellation);
        return file;
    }

    public ValueTask DisposeAsync() => temporaryFile.DisposeAsync();

    private async Task StoreChunks(LabContext db, RawFile file, CancellationToken cancellation)
    {
        var content = Content;
        for (var number = 0; content.Position < file.Length; number++)
        {
            var count = await content.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, cancellation);
            var chunk = new RawFileChunk
            {
                FileId = file.Id,
                Number = number,
                LabId = file.LabId,
                Content = Gzip.Compress(buffer.AsSpan(0, count)),
            };
            db.Add(chunk);
            await db.SaveChangesAsync(cancellation);

            // A tracked chunk would stay in memory until the whole file is stored.
            db.Entry(chunk).State = EntityState.Detached;
        }
    }
}
