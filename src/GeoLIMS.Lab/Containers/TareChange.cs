namespace GeoLIMS.Lab.Containers;

/// <summary>What one weighing does to the register.</summary>
/// <param name="Before">The container's weighing in the register. Null for a new container.</param>
public sealed record TareChange(Weighing? Before, Weighing After)
{
    /// <summary>A tare that moves by more than this share is more likely a typing slip than wear.</summary>
    public const int LargePercent = 1;

    /// <summary>In grams. Null for a new container.</summary>
    public decimal? Difference => After.Grams - Before?.Grams;

    public bool IsLarge =>
        Before is not null && 100 * Math.Abs(After.Grams - Before.Grams) > LargePercent * Before.Grams;
}
