using GeoLIMS.Reduction;

namespace GeoLIMS.Printing.BenchSheets;

/// <summary>A sheet to fill in by hand. Only its columns' labels may hold <see cref="Notation"/>.</summary>
/// <param name="Name">A short code, such as WS-12.</param>
/// <param name="Address">The text of the QR code.</param>
/// <param name="Facts">Printed at the top of every page. An empty value leaves a line to write on.</param>
/// <param name="Notes">Printed after the tables.</param>
public sealed record BenchSheet(
    string Name,
    Text Title,
    string Address,
    IReadOnlyList<(Text Label, Text Value)> Facts,
    IReadOnlyList<BenchTable> Tables,
    IReadOnlyList<Text> Notes,
    Text Footer
);

/// <param name="Subjects">The headings of the columns that say what a row is about.</param>
/// <param name="Columns">The columns to write in.</param>
public sealed record BenchTable(
    IReadOnlyList<Text> Subjects,
    IReadOnlyList<BenchColumn> Columns,
    IReadOnlyList<BenchGroup> Groups
);

/// <param name="Hint">The unit, or what may be written. It may be empty.</param>
public sealed record BenchColumn(Text Label, Text Hint);

/// <summary>The rows about one subject. They stay on one page if they can, and each repeats the subject.</summary>
public sealed record BenchGroup(IReadOnlyList<string> Subject, IReadOnlyList<IReadOnlyList<Text>> Rows);
