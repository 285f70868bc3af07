using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Containers;
using GeoLIMS.Lab.Database;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>Saves what is typed in a worksheet's cells.</summary>
public sealed class WorksheetEntry(LabDatabase database)
{
    public const int MaxEdits = 500;

    /// <summary>Saves edits in their order. One that cannot be saved does not stop the others.</summary>
    /// <returns>One answer for each edit.</returns>
    public async Task<IReadOnlyList<CellAnswer>> Save(Caller caller, Guid worksheetId, IReadOnlyList<CellEdit> edits)
    {
        if (edits.Count > MaxEdits)
        {
            var message = new Text(
                $"Send at most {MaxEdits} cells at once.",
                $"一度に送れるセルは {MaxEdits} 個までです。"
            );
            throw new BadInputException("too-many-cells", message);
        }

        await using var db = await database.Open(caller);
        await using var transaction = await db.Database.BeginTransactionAsync();
        var sheet = await db.LockWorksheet(worksheetId);
        var typing = await Typing.Begin(db, sheet, edits);
        var answers = edits.Select(typing.Apply).ToList();
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        return answers;
    }

    /// <summary>The cells that some edits touch, under the worksheet's lock.</summary>
    private sealed class Typing(
        LabContext db,
        List<WorksheetColumn> columns,
        Dictionary<Guid, SpecimenCells> cellsBySpecimen,
        HashSet<Guid> samplesInUse,
        Tares tares
    )
    {
        private static readonly Problem NoSuchCell = new(
            "no-such-cell",
            new Text("This cell is no longer on the worksheet.", "このセルはワークシートにありません。")
        );

        private static readonly Problem Finished = new(
            "specimen-finished",
            new Text(
                "This sample is already finished. Choose \"Correct\" to change its readings.",
                "この試料はすでに確定しています。測定値を変更するには「修正」を選んでください。"
            )
        );

        private static readonly Problem SampleArchived = new("sample-archived", SpecimenDoubts.SampleIsArchived);

        public static async Task<Typing> Begin(LabContext db, Worksheet sheet, IReadOnlyList<CellEdit> edits)
        {
            var columns = sheet.GetLayout().ColumnsNamed(sheet.ColumnNames);
            var specimenIds = edits.Select(edit => edit.SpecimenId).Distinct().ToArray();
            var specimens = await db.SpecimensOf(sheet.Id).Where(each => specimenIds.Contains(each.Id)).ToListAsync();
            var cells = await db.LoadCells(sheet, specimens);
            var containerColumns = columns.Where(column => column.Channel?.Tare is not null).Select(each => each.Name);
            var containerNumbers = edits
                .Where(edit => containerColumns.Contains(edit.Column) && !edit.Typed.Any(char.IsControl))
                .Select(edit => edit.Typed.Trim());
            return new Typing(
                db,
                columns,
                cells.ToDictionary(each => each.Specimen.Id),
                await db.FindSamplesInUse(specimens),
                await Tares.Load(db, sheet.LabId, containerNumbers)
            );
        }

        public CellAnswer Apply(CellEdit edit)
        {
            if (!cellsBySpecimen.TryGetValue(edit.SpecimenId, out var cells))
            {
                return new CellAnswer(edit.Id, Value: "", Number: 0, NoSuchCell);
            }

            var history = cells.HistoryOf(edit.Row, edit.Column);
            if (history.FirstOrDefault(reading => reading.EditId == edit.Id) is { } saved)
            {
                return new CellAnswer(edit.Id, saved.CellValue, saved.Number, Problem: null);
            }

            var problem = TryWrite(cells, edit);
            var number = cells.HistoryOf(edit.Row, edit.Column).Count;
            return new CellAnswer(edit.Id, cells.ValueIn(edit.Row, edit.Column), number, problem);
        }

        private static bool HasCell(WorksheetSpecimen specimen, int row, WorksheetColumn column) =>
            !specimen.IsArchived
            && (column.Input is null ? specimen.Rows.Contains(row) : row == WorksheetSpecimen.InputRow);

        private static Problem Clash(WorksheetReading? newest)
        {
            var message = newest switch
            {
                null => new Text(
                    "The cell does not hold the value that you saw.",
                    "セルの値が、表示されていた値と異なります。"
                ),
                { CellValue: "" } => new Text(
                    $"{newest.By} cleared this cell first.",
                    $"{newest.By} が先にこのセルを空にしました。"
                ),
                _ => new Text(
                    $"{newest.By} saved {newest.CellValue} in this cell first.",
                    $"{newest.By} が先にこのセルへ {newest.CellValue} を保存しました。"
                ),
            };
            return new Problem(CellAnswer.ClashCode, message);
        }

        /// <returns>Null if the cell now holds what was typed.</returns>
        private Problem? TryWrite(SpecimenCells cells, CellEdit edit)
        {
            var column = columns.Find(each => each.Name == edit.Column);
            if (column is null || !HasCell(cells.Specimen, edit.Row, column))
            {
                return NoSuchCell;
            }

            if (!cells.Specimen.IsOpen)
            {
                return Finished;
            }

            if (!samplesInUse.Contains(cells.Specimen.SampleId))
            {
                return SampleArchived;
            }

            try
            {
                return WriteUnlessChanged(cells, edit, column, column.Read(edit.Typed));
            }
            catch (BadInputException fault)
            {
                return fault.Problems[0];
            }
        }

        private Problem? WriteUnlessChanged(SpecimenCells cells, CellEdit edit, WorksheetColumn column, string value)
        {
            var newest = cells.NewestIn(edit.Row, edit.Column);
            var current = cells.ValueIn(edit.Row, edit.Column);

            // A typed tare always replaces the register's, which may have arrived while it was typed.
            var isFromRegister = newest is { IsFromRegister: true };
            if (value == current && !isFromRegister)
            {
                return null;
            }

            if (edit.Seen != current && !isFromRegister)
            {
                return Clash(newest);
            }

            cells.Write(db, edit.Row, edit.Column, value, edit);
            if (column.Channel is { Tare: not null } numberColumn)
            {
                FillTare(cells, edit.Row, numberColumn, value);
            }

            return null;
        }

        // If the new container is not in the register, the old container's tare is cleared.
        private void FillTare(SpecimenCells cells, int row, Channel numberColumn, string containerNumber)
        {
            var tareColumn = numberColumn.Tare!.ChannelName;
            var isTyped = cells.NewestIn(row, tareColumn) is { IsFromRegister: false, CellValue.Length: > 0 };
            if (isTyped || !columns.Exists(column => column.Name == tareColumn))
            {
                return;
            }

            var tare = tares.CellFor(numberColumn, containerNumber) ?? "";
            if (tare != cells.ValueIn(row, tareColumn))
            {
                cells.Write(db, row, tareColumn, tare, isFromRegister: true);
            }
        }
    }
}
