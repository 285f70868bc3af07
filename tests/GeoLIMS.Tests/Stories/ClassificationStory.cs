using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Stories;

public sealed class ClassificationStory
{
    [Fact]
    public async Task A_graded_sample_is_classified_with_one_click_refined_and_kept_up_to_date()
    {
        var lab = await TestLab.New();
        var sample = await lab.GradedSample();
        await using var window = await lab.Site.WindowOf(lab.Technician);

        await window.Go($"samples/{sample}");
        await window.Press("Soil classification");
        await window.Shows("jgs_symbol", "SF-G");
        await window.Sees("Sand with fines and some gravel");
        await window.Draws(1);

        await window.Follow("Change settings");
        await window.Choose("Refinement of the symbol", "Organic (O)");
        await window.Fill(("Reason for the refinement", "Dark, with roots."));
        await window.Press("Recalculate");
        await window.Shows("refined_symbol", "SO-G");

        await lab.Grade(sample, "G2", fines: 10);
        await window.Shows("refined_symbol", "S-OG");
        await window.Sees("from Grading (G2), calculation 1");
    }
}
