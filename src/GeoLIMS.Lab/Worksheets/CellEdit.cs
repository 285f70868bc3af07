using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>What someone typed in one cell of a worksheet.</summary>
/// <param name="Id">Chosen by the sender. An edit that is sent again with the same id is saved only once.</param>
/// <param name="Row">One of the specimen's row numbers, or <see cref="WorksheetSpecimen.InputRow"/>.</param>
/// <param name="Typed">An empty text clears the cell.</param>
/// <param name="Seen">The value that the sender saw in the cell. Any other value is not overwritten.</param>
public sealed record CellEdit(Guid Id, Guid SpecimenId, int Row, string Column, string Typed, string Seen = "");

/// <summary>What became of one <see cref="CellEdit"/>.</summary>
/// <param name="Value">The value that the cell has now.</param>
/// <param name="Number">How many readings the cell has had.</param>
/// <param name="Problem">Why the edit was not saved. Null if it was.</param>
public sealed record CellAnswer(Guid EditId, string Value, int Number, Problem? Problem)
{
    /// <summary>The code of the problem that someone else changed the cell first.</summary>
    public const string ClashCode = "cell-changed";
}
