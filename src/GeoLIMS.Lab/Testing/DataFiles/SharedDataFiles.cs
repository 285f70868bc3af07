using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Testing.DataFiles;

/// <summary>
/// Stops one data file from becoming two points of a curve by mistake. A file with two stages does serve two tests, so
/// a person may confirm that the file is shared.
/// </summary>
internal static class SharedDataFiles
{
    public const string Code = "same-log";

    /// <summary>Finds a test in use that has the same bytes from another upload, and names its specimen.</summary>
    /// <remarks>The answer stays true until the open transaction ends, even for tests in other projects.</remarks>
    public static async Task<string?> FindOtherSpecimen(LabContext db, Upload upload, Guid? exceptTestId = null)
    {
        await db.Lock(upload.FileId, Code);
        var uses = await DataFileUse.Find(db, [upload.FileId]);
        return uses.Find(use => use.UploadId != upload.Id && use.Test.Id != exceptTestId)?.Test.Specimen.FullName;
    }

    /// <exception cref="BadInputException">Another test uses a new file, and that is not confirmed.</exception>
    public static async Task CheckReplacement(LabContext db, Test test, TestSettings wanted, Draft draft)
    {
        // One attached sheet often lists a whole batch of samples.
        if (MethodCatalogue.Of(wanted).IsEntered)
        {
            return;
        }

        var ownIds = test.DataSources.Select(source => source.UploadId).ToArray();
        var confirmedIds = Draft.SplitList(draft[TestingFields.SharedLog]);
        var newIds = wanted.DataSources.Select(source => source.UploadId).Except(ownIds);
        foreach (var id in newIds.Where(id => !confirmedIds.Contains(id.ToString())))
        {
            await CheckNewUpload(db, test, id, ownIds);
        }
    }

    private static async Task CheckNewUpload(LabContext db, Test test, Guid id, Guid[] ownIds)
    {
        // Typed readings are not checked. They are not saved yet, and two specimens can give the same few numbers.
        var upload = await db.Uploads.AsNoTracking().SingleOrDefaultAsync(each => each.Id == id && !each.IsTyped);
        if (upload is null)
        {
            return;
        }

        var alreadyUsesFile = await db.Uploads.AnyAsync(own => ownIds.Contains(own.Id) && own.FileId == upload.FileId);
        if (alreadyUsesFile)
        {
            return;
        }

        var otherSpecimen = await FindOtherSpecimen(db, upload, exceptTestId: test.Id);
        if (otherSpecimen is not null)
        {
            var message = new Text(
                $"this is already the data file of {otherSpecimen}. "
                    + "Upload this specimen's own file, or confirm that both specimens use this file.",
                $"このファイルはすでに {otherSpecimen} の計測データです。"
                    + "この供試体のファイルをアップロードするか、両方の供試体で使うことを確認してください。"
            );
            throw new BadInputException(Code, message, TestingFields.SharedLog.Name).InFile(upload.FileName);
        }
    }
}
