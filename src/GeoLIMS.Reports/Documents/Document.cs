using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Figures;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Reports.Documents;

/// <summary>What a printed report says, in order. Its texts may hold <see cref="Notation"/>, so users' text goes in escaped.</summary>
/// <param name="Reference">Stands at the foot of every page, beside the page's number.</param>
/// <param name="Date">The file's own date, so that nothing in it depends on the clock.</param>
internal sealed record Document(Text Title, Text Subtitle, Text Reference, DateTimeOffset Date, IReadOnlyList<Block> Blocks)
{
    /// <summary>Stands at the head of every page.</summary>
    public Text? Stamp { get; init; }
}

internal abstract record Block
{
    private Block()
    {
    }

    /// <summary>Stays on the page of what follows it. A chapter starts a new page.</summary>
    internal sealed record Heading(Text Text, bool IsChapter = false) : Block;

    internal sealed record Paragraph(Text Text, Tone Tone = Tone.Body) : Block;

    internal sealed record Facts(IReadOnlyList<(Text Label, Text Value)> Rows) : Block;

    /// <summary>Printed without its title, which is a heading's job.</summary>
    internal sealed record Table(ResultTable Content) : Block;

    /// <inheritdoc cref="Table"/>
    internal sealed record Plot(Figure Content) : Block;
}

internal enum Tone
{
    Body,

    /// <summary>The one sentence to read if no other is.</summary>
    Lead,

    /// <summary>Small and grey. It stays with the table or figure that follows it.</summary>
    Caption,
    Warning,
}
