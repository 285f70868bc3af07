using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Formats.Tables;

/// <summary>The user's word on what a file cannot say for itself. Null leaves it to be worked out.</summary>
internal sealed record TableOptions(string? Encoding = null, DecimalMark? DecimalMark = null);
