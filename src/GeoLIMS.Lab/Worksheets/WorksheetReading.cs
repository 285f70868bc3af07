using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Records;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>
/// One value that was put into a cell of a worksheet. Readings are only added, so a cell's value is its newest reading,
/// and the others are its history.
/// </summary>
public sealed class WorksheetReading : IAudited, ILabOwned
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    [Unaudited]
    public Guid LabId { get; init; }

    [Unaudited]
    public Guid SpecimenId { get; init; }

    public required WorksheetSpecimen Specimen { get; init; }

    [Unaudited]
    public int Row { get; init; }

    /// <inheritdoc cref="WorksheetColumn.Name"/>
    public required string ColumnName { get; init; }

    /// <summary>Counted from 1 within its cell.</summary>
    [Unaudited]
    public int Number { get; init; }

    /// <summary>In the column's unit, with the digits that were typed. Empty if the cell was cleared.</summary>
    public required string CellValue { get; init; }

    /// <summary>The value that this one replaced. It is repeated here so that the audit trail shows both.</summary>
    public required string OldCellValue { get; init; }

    /// <summary>What the person or the balance typed. Empty if that is the value itself.</summary>
    public required string AsTyped { get; init; }

    /// <summary>A tare that was copied from the register of containers when the container's number was typed.</summary>
    public bool IsFromRegister { get; init; }

    /// <summary>The <see cref="CellEdit.Id"/> that made the reading, by which a repeated edit is recognised.</summary>
    [Unaudited]
    public Guid? EditId { get; init; }

    [Unaudited]
    public Guid ById { get; init; }

    [Unaudited]
    public required string By { get; init; }

    [Unaudited]
    public DateTimeOffset At { get; init; }

    public string Title => Row == WorksheetSpecimen.InputRow ? Specimen.Title : $"{Specimen.Title} #{Row}";

    public AuditScope AuditScope => Specimen.AuditScope;
}
