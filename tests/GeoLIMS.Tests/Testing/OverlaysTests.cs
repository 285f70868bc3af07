using System.Net;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Testing;

public sealed class OverlaysTests
{
    [Fact]
    public async Task A_project_a_sample_and_a_series_each_offer_their_own_tests_by_depth()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var borehole = await lab.Borehole(project);
        var deep = await lab.Sample(project, "Deep", borehole, top: 9);
        var shallow = await lab.Sample(project, "Shallow", borehole, top: 2);
        await lab.Reduce(deep, "No.1");
        await lab.Reduce(deep, "No.2");
        await lab.Reduce(shallow, "No.1");
        var series = await lab.SeriesOf(deep);
        async Task<IEnumerable<string>> Names(OverlayScope scope)
        {
            var candidates = await lab.Get<Overlays>().ListCandidates(lab.Technician, scope);
            return candidates.Select(test => test.Name);
        }

        string[] deepTests = ["B-1 Deep 9.00 m No.1", "B-1 Deep 9.00 m No.2"];
        Assert.Equal(deepTests.Prepend("B-1 Shallow 2.00 m No.1"), await Names(new OverlayScope(project)));
        Assert.Equal(deepTests, await Names(new OverlayScope(project, SeriesId: series.Id)));

        // One test alone cannot be overlaid.
        Assert.Empty(await Names(new OverlayScope(project, SampleId: shallow)));
    }

    [Fact]
    public async Task The_legend_names_each_test_beside_its_own_curve_and_marks_an_excluded_one()
    {
        var lab = await TestLab.New();
        var sample = await lab.Sample();
        var quick = await lab.Reduce(sample, "Quick", csr: 0.25, cycles: 6);
        var slow = await lab.Reduce(sample, "Slow", csr: 0.18, cycles: 26);
        await lab.Get<SpecimenRegister>().Exclude(lab.Technician, quick.SpecimenId, TestLab.Because("It leaked."));

        var figures = await lab.Get<Overlays>().Draw(lab.Technician, [slow.Id, quick.Id]);

        var curves = figures.Single(figure => figure.Name == "double-amplitude").Traces;
        var own = await lab.Get<ReductionRegister>().Figure(lab.Technician, slow.ResultId!.Value, "double-amplitude");
        Assert.Equal(["T-1 Slow", "T-1 Quick (excluded)"], curves.Select(curve => curve.Name!.En));
        Assert.Equal(own.Content.Traces[0].Y, curves[0].Y);
        Assert.NotEqual(own.Content.Traces[0].Y, curves[1].Y);
    }

    [Fact]
    public async Task Another_labs_test_another_methods_test_and_too_many_tests_are_refused()
    {
        var lab = await TestLab.New();
        var other = await TestLab.New();
        var sample = await lab.Sample();
        var own = await lab.Reduce(sample);
        var foreign = await other.Reduce(await other.Sample());
        var water = TestLab.ByHand("water-content", "", "container_mass|10", "wet_mass|22", "dry_mass|20");
        var waterTest = await lab.Enter(sample, "W", water);
        using var session = await HttpSession.SignedIn(lab.Site, lab.Technician);
        async Task<HttpStatusCode> StatusWith(params IEnumerable<string> others)
        {
            var query = string.Join('&', others.Select(id => $"with={id}"));
            using var answer = await session.Http.GetAsync($"tests/{own.Id}/overlays/double-amplitude.svg?{query}");
            return answer.StatusCode;
        }

        Assert.Equal(HttpStatusCode.OK, await StatusWith());
        Assert.Equal(HttpStatusCode.NotFound, await StatusWith($"{foreign.Id}"));
        Assert.Equal(HttpStatusCode.NotFound, await StatusWith("nonsense"));
        Assert.Equal(HttpStatusCode.BadRequest, await StatusWith($"{waterTest.Id}"));
        Assert.Equal(HttpStatusCode.BadRequest, await StatusWith(Enumerable.Repeat($"{foreign.Id}", 12)));
    }
}
