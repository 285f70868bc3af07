using GeoLIMS.Reduction.Figures;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Reduction.Methods;

/// <summary>A number that a method gives.</summary>
internal sealed record Result(string Name, Text Label, string Unit, Rounding Rounding)
{
    public string? Symbol { get; init; }

    public Prominence Prominence { get; init; }
}

internal enum Prominence
{
    Detail,

    /// <summary>What the test was run for: shown first, and in lists.</summary>
    Headline,

    /// <summary>One of the outcome's tables shows it already, so pages do not list it again.</summary>
    Tabled,
}

/// <summary>A figure that a method draws when its readings allow.</summary>
internal sealed record FigureKind(string Name, Text Title)
{
    public Figure Draw(Axis x, Axis y, IReadOnlyList<Trace> traces, params IReadOnlyList<Guide> guides) => new(Name, Title, x, y, traces, guides);
}
