using GeoLIMS.Lab.Naming;
using GeoLIMS.Reduction;

namespace GeoLIMS.Tests.Naming;

public sealed class FullNameTests
{
    private static readonly Text Classification = new("Soil classification", "地盤材料の工学的分類");

    [Theory]
    [InlineData("BH01", "D1", 1.5, "BH01 D1 1.50 m")]
    [InlineData(null, "Toyoura sand", null, "Toyoura sand")]
    [InlineData("B-1", "2.5 m", 2.5, "B-1 2.50 m")]
    [InlineData("B-1", "U 2.50 m", 2.5, "B-1 U 2.50 m")]
    [InlineData("B-1", "Core 3 m", 2.5, "B-1 Core 3 m 2.50 m")]
    [InlineData("B-1", "B-1/D2", 4.0, "B-1/D2 4.00 m")]
    [InlineData("B-1", "B-12", 4.0, "B-1 B-12 4.00 m")]
    [InlineData("1", "1-2", 4.0, "1 1-2 4.00 m")]
    public void A_samples_name_gives_its_borehole_and_depth_once(
        string? borehole,
        string reference,
        double? depth,
        string expected
    ) => Assert.Equal(expected, FullNames.OfSample(borehole, reference, depth));

    [Theory]
    [InlineData("No.2", "Soil classification, G-1 (No.2)")]
    [InlineData("Soil classification", "Soil classification, G-1")]
    [InlineData("地盤材料の工学的分類", "Soil classification, G-1")]
    public void A_tests_name_gives_its_method_once(string specimen, string expected) =>
        Assert.Equal(expected, FullNames.OfTest(Classification, "G-1", specimen).En);

    [Fact]
    public void A_message_lists_ten_names_and_counts_the_rest()
    {
        var names = Enumerable.Range(1, 12).Select(number => Text.Verbatim($"{number}"));

        Assert.Equal("1; 2; 3; 4; 5; 6; 7; 8; 9; 10; and 2 more", FullNames.List(names).En);
    }
}
