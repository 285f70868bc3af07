using GeoLIMS.Reduction.Exports;

namespace GeoLIMS.Formats.Ground;

/// <summary>A project as a file describes it. A text that the file does not give is empty.</summary>
public sealed record GroundProject(string Code, string Name, string Site, string Client);

/// <summary>A position in degrees north and east. It is never converted to another datum.</summary>
public sealed record Position(double Latitude, double Longitude, string Datum);

/// <summary>A position in metres on a national or local grid.</summary>
public sealed record GridPosition(double Easting, double Northing, string Grid);

/// <summary>A borehole as a file describes it. Levels and depths are in metres.</summary>
public sealed record GroundHole(string Name)
{
    public double? GroundLevel { get; set; }

    public double? FinalDepth { get; set; }

    public double? WaterTable { get; set; }

    public DateOnly? DrilledOn { get; set; }

    public Position? Position { get; set; }

    public GridPosition? GridPosition { get; set; }
}

/// <summary>The five fields that identify a sample in AGS. Any of them may be empty.</summary>
/// <param name="Hole">Empty for a reconstituted sample.</param>
/// <param name="Top">The depth to the top of the sample, in metres.</param>
/// <param name="TypeCode">The code of the sample type, such as U or B.</param>
public sealed record SampleName(
    string Hole,
    double? Top,
    string Reference,
    string TypeCode = "",
    string Identifier = ""
)
{
    /// <summary>A name to show for the sample, even if the client gave it no reference.</summary>
    public string DisplayName
    {
        get
        {
            if (Reference.Length > 0)
            {
                return Reference;
            }

            if (Identifier.Length > 0)
            {
                return Identifier;
            }

            if (Top is { } depth)
            {
                return FormattableString.Invariant($"{TypeCode} {depth:0.00##} m").TrimStart();
            }

            return $"{Hole} {TypeCode}".Trim();
        }
    }

    /// <summary>The name of the hole, followed by the name of the sample.</summary>
    public string FullName => IsAnonymous ? Hole.Trim() : $"{Hole} {DisplayName}".Trim();

    /// <summary>True if nothing tells this sample from the other samples of its hole.</summary>
    public bool IsAnonymous => Reference.Length == 0 && Identifier.Length == 0 && Top is null;

    /// <summary>The name that the result of a field test carries, since such a test has no sample.</summary>
    public static SampleName ForHole(string hole) => new(hole, null, "");
}

/// <summary>A sample as a file describes it. Depths are in metres.</summary>
public sealed record GroundSample(SampleName Name)
{
    public double? Base { get; set; }

    /// <inheritdoc cref="Ground.OtherNames"/>
    public string OtherNames { get; set; } = "";

    /// <summary>The sample's reference, followed by its other names.</summary>
    public IEnumerable<string> Names => Ground.OtherNames.Split(OtherNames).Prepend(Name.Reference);

    /// <summary>What the client's code for the sample type means.</summary>
    public string TypeMeaning { get; set; } = "";

    public string Soil { get; set; } = "";

    public DateOnly? SampledOn { get; set; }

    public DateOnly? ReceivedOn { get; set; }

    public string Condition { get; set; } = "";

    public string Remarks { get; set; } = "";

    /// <summary>Takes each value that this sample lacks from another description of it.</summary>
    internal void FillFrom(GroundSample other)
    {
        static string Either(string own, string others) => own.Length > 0 ? own : others;

        Base ??= other.Base;
        SampledOn ??= other.SampledOn;
        ReceivedOn ??= other.ReceivedOn;
        OtherNames = Either(OtherNames, other.OtherNames);
        TypeMeaning = Either(TypeMeaning, other.TypeMeaning);
        Soil = Either(Soil, other.Soil);
        Condition = Either(Condition, other.Condition);
        Remarks = Either(Remarks, other.Remarks);
    }
}

/// <summary>One row of results, as AGS would hold it.</summary>
/// <param name="Sample">For a field test, this names only the hole.</param>
/// <param name="Specimen">The name of the specimen, or the reference of a field test.</param>
/// <param name="Values">The values by heading, each in its heading's unit. A value can be a word, such as NP.</param>
/// <param name="TestedBy">Who ran the test. Empty if the file does not say.</param>
public sealed record GroundResult(
    ResultGroup Group,
    SampleName Sample,
    string Specimen,
    double? Depth,
    IReadOnlyDictionary<string, string> Values,
    string TestedBy
)
{
    /// <summary>
    /// True if GeoLIMS calculated the numbers, which are then rounded when they are written. Supplied numbers keep
    /// all their digits.
    /// </summary>
    public bool IsCalculated { get; init; }

    /// <summary>The name that a delivery uses for the sample at the place where it gives this result.</summary>
    public string? ListedAs { get; init; }

    /// <inheritdoc cref="ResultGroup.StageOf"/>
    public string Stage => Group.StageOf(Values);
}
