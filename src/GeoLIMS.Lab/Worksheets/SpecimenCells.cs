using GeoLIMS.Lab.Database;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>The cells of one specimen, each with all the readings that it has had.</summary>
public sealed class SpecimenCells
{
    private readonly Worksheet sheet;
    private readonly string? usualColumn;
    private readonly Dictionary<(int Row, string Column), List<WorksheetReading>> oldestFirst;

    internal SpecimenCells(
        Worksheet sheet,
        WorksheetLayout layout,
        WorksheetSpecimen specimen,
        IEnumerable<WorksheetReading> readings
    )
    {
        this.sheet = sheet;
        usualColumn = layout.UsualChannel?.Name;
        Specimen = specimen;
        oldestFirst = readings
            .OrderBy(reading => reading.Number)
            .GroupBy(reading => (reading.Row, reading.ColumnName))
            .ToDictionary(cell => cell.Key, cell => cell.ToList());
    }

    public WorksheetSpecimen Specimen { get; }

    /// <summary>Every reading, including those that were replaced.</summary>
    public IEnumerable<WorksheetReading> Readings => oldestFirst.Values.SelectMany(cell => cell);

    /// <summary>The newest reading of each cell that holds a value.</summary>
    public IEnumerable<WorksheetReading> Current =>
        oldestFirst.Values.Select(cell => cell[^1]).Where(reading => reading.CellValue.Length > 0);

    /// <returns>The cell's readings, oldest first.</returns>
    public IReadOnlyList<WorksheetReading> HistoryOf(int row, string column) =>
        oldestFirst.GetValueOrDefault((row, column), []);

    public WorksheetReading? NewestIn(int row, string column) => HistoryOf(row, column) is [.., var last] ? last : null;

    /// <returns>The cell's newest value, or else the usual one, or else an empty text.</returns>
    public string ValueIn(int row, string column)
    {
        var usual = column == usualColumn ? sheet.UsualCells.ElementAtOrDefault(row - 1) : null;
        return NewestIn(row, column)?.CellValue ?? usual ?? "";
    }

    /// <summary>Adds a reading by the caller to a cell, and to the context.</summary>
    /// <param name="edit">Null if the caller did not type in this cell.</param>
    internal void Write(
        LabContext db,
        int row,
        string column,
        string value,
        CellEdit? edit = null,
        bool isFromRegister = false
    )
    {
        var typed = edit?.Typed.Trim() ?? value;
        var reading = new WorksheetReading
        {
            LabId = Specimen.LabId,
            SpecimenId = Specimen.Id,
            Specimen = Specimen,
            Row = row,
            ColumnName = column,
            Number = HistoryOf(row, column).Count + 1,
            CellValue = value,
            OldCellValue = ValueIn(row, column),
            AsTyped = typed == value ? "" : typed,
            IsFromRegister = isFromRegister,
            EditId = edit?.Id,
            ById = db.Rights.UserId!.Value,
            By = db.Rights.Name!,
            At = db.Now,
        };
        db.Add(reading);
        oldestFirst.TryAdd((row, column), []);
        oldestFirst[(row, column)].Add(reading);
    }
}
