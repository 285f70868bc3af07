using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Equipment;

public sealed class EquipmentRegister(LabDatabase database)
{
    /// <summary>An instrument is listed as due this many days before its calibration expires.</summary>
    public const int DaysOfWarning = 30;

    private static readonly Sorts<Instrument> Sorts = new()
    {
        ["name"] = instrument => instrument.Name,
        ["kind"] = instrument => instrument.Kind,
        ["serial"] = instrument => instrument.Serial,
        ["due"] = instrument =>
            instrument.Calibrations.Where(each => each.ArchivedAt == null).Max(each => (DateOnly?)each.ValidUntil),
    };

    public async Task<Page<Instrument>> List(Caller caller, ListQuery query)
    {
        await using var db = await database.Open(caller);
        return await Listed(db, query).ToPage(query, Sorts);
    }

    internal static IQueryable<Instrument> Listed(LabContext db, ListQuery query)
    {
        var warningDate = DateOnly.FromDateTime(db.Now.UtcDateTime).AddDays(DaysOfWarning);
        return WithCalibrations(db)
            .InUseOrArchived(query)
            .WhereGiven(query.Filter("state"), instrument =>
                !instrument.Calibrations.Any(each => each.ArchivedAt == null && each.ValidUntil > warningDate)
            )
            .Matching(query, instrument => instrument.Name + " " + instrument.Serial);
    }

    public async Task<Instrument> Get(Caller caller, Guid id)
    {
        await using var db = await database.Open(caller);
        return await WithCalibrations(db).AsNoTracking().Get(id);
    }

    public async Task<Guid> Add(Caller caller, Guid labId, Draft draft)
    {
        await using var db = await database.Open(caller);
        RefusedException.ThrowUnless(db.Rights.WorksIn(labId));
        var instrument = new Instrument { LabId = labId };
        instrument.UpdateFrom(draft);
        db.Add(instrument);
        await db.SaveChangesAsync();
        return instrument.Id;
    }

    public async Task Edit(Caller caller, Draft draft)
    {
        await using var db = await database.Open(caller);
        var instrument = await db.GetToEdit<Instrument>(draft);
        instrument.UpdateFrom(draft);
        await db.SaveChangesAsync();
    }

    public async Task<Guid> Calibrate(Caller caller, Guid id, Draft draft)
    {
        await using var db = await database.Open(caller);
        var instrument = await db.GetToChange<Instrument>(id);
        var form = new FormReader(draft);
        var calibratedOn = form.Date(EquipmentFields.CalibratedOn);
        var validUntil = form.Date(EquipmentFields.ValidUntil);
        var certificate = form.File(EquipmentFields.Certificate);
        var calibratedBy = form.Text(EquipmentFields.CalibratedBy);
        var certificateNumber = form.Text(EquipmentFields.CertificateNumber);
        var constants = instrument
            .Kind.ConstantFields()
            .ToDictionary(field => field.Name, field => Draft.Format(form.Number(field)));
        var today = db.TodayIn(instrument.LabId);
        if (calibratedOn > today)
        {
            form.Reject(EquipmentFields.CalibratedOn, new Text("this date is in the future.", "未来の日付です。"));
        }

        if (validUntil < calibratedOn)
        {
            var cause = new Text("this date is before the calibration date.", "校正日より前の日付です。");
            form.Reject(EquipmentFields.ValidUntil, cause);
        }

        form.ThrowIfInvalid();
        await using var transaction = await db.Database.BeginTransactionAsync();
        RawFile? file = null;
        if (certificate is not null)
        {
            file = await IncomingFile.StoreBytes(db, instrument.LabId, certificate.Value.Content);
        }

        var calibration = new Calibration
        {
            LabId = instrument.LabId,
            InstrumentId = id,
            CalibratedOn = calibratedOn!.Value,
            ValidUntil = validUntil!.Value,
            CalibratedBy = calibratedBy,
            CertificateNumber = certificateNumber,
            Constants = constants,
            FileName = certificate?.Name,
            FileId = file?.Id,
        };
        db.Add(calibration);
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return calibration.Id;
    }

    public async Task<(string Name, byte[] Content)> Certificate(Caller caller, Guid calibrationId)
    {
        await using var db = await database.Open(caller);
        var calibration = await db.Calibrations.Get(calibrationId);
        if (calibration.FileId is null || calibration.FileName is null)
        {
            throw new RefusedException(Refusal.NotFound);
        }

        var content = await RawFileReader.ReadAllBytes(db, calibration.FileId.Value);
        return (calibration.FileName, content);
    }

    /// <summary>The instruments that these tests used, with their calibrations.</summary>
    public static Task<Dictionary<Guid, Instrument>> UsedBy(LabContext db, IEnumerable<Test> tests)
    {
        var ids = tests.SelectMany(test => test.EquipmentIds).Distinct().ToArray();
        return WithCalibrations(db)
            .AsNoTracking()
            .Where(instrument => ids.Contains(instrument.Id))
            .ToDictionaryAsync(instrument => instrument.Id);
    }

    /// <summary>The instruments, with their calibrations.</summary>
    internal static async Task<List<Instrument>> WithIds(LabContext db, Guid[] ids) =>
        ids.Length == 0
            ? []
            : await WithCalibrations(db).AsNoTracking().Where(instrument => ids.Contains(instrument.Id)).ToListAsync();

    private static IQueryable<Instrument> WithCalibrations(LabContext db) =>
        db.Instruments.Include(instrument => instrument.Calibrations.OrderByDescending(each => each.CalibratedOn));
}
