using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Searching;
using GeoLIMS.Tests.Exchange;
using GeoLIMS.Tests.Fixtures;
using Npgsql;

namespace GeoLIMS.Tests.Receiving;

public sealed class LabNumberTests
{
    [Fact]
    public async Task Samples_that_arrive_at_once_by_every_path_get_each_number_once()
    {
        var lab = await TestLab.New();
        Guid[] projects = [await lab.Project(), await lab.Project()];
        string List(string prefix) =>
            "Sample,Soil\n" + string.Concat(Enumerable.Range(1, 20).Select(number => $"{prefix}{number},Clay\n"));
        var preview = await lab.Preview(List("I").Bytes(), projects[0], "list.csv");

        var pasting = lab.Paste(projects[1], List("P"));
        await Task.WhenAll([
            lab.Confirm(preview),
            pasting,
            .. Enumerable.Range(1, 6).Select(number => lab.Sample(projects[number % 2], $"F{number}")),
        ]);

        Sample[] samples = [.. await lab.SamplesOf(projects[0]), .. await lab.SamplesOf(projects[1])];
        var batch = await pasting;
        Assert.Equal(Enumerable.Range(1, 46), samples.Select(sample => sample.LabNumber!.Value).Order());
        Assert.Equal(
            Enumerable.Range(1, 20).Select(number => $"P{number}"),
            samples
                .Where(each => each.LabNumber >= batch.First && each.LabNumber <= batch.Last)
                .Select(each => each.Reference)
        );
    }

    [Fact]
    public async Task A_number_is_never_changed_or_used_again_and_a_field_point_has_none()
    {
        var lab = await TestLab.New();
        var project = await lab.Project();
        var first = await lab.Sample(project);
        var depth = new Draft { [ProjectFields.TopDepth] = "3" };
        var point = await lab.Get<SampleRegister>()
            .FindOrAddFieldPoint(lab.Manager, await lab.Borehole(project), depth);
        await lab.Get<Archive>().MoveToArchive<Sample>(lab.Manager, first, TestLab.Because("Entered by mistake"));

        var second = await lab.Sample(project);

        Assert.Null((await lab.ReadSample(point)).LabNumber);
        Assert.Equal(2, (await lab.ReadSample(second)).LabNumber);
        await Assert.ThrowsAsync<PostgresException>(() =>
            lab.Site.Sql($"UPDATE samples SET lab_number = 9 WHERE id = '{second}'")
        );
    }

    [Fact]
    public async Task A_typed_number_or_a_scanned_code_finds_the_sample_of_the_callers_own_lab()
    {
        var lab = await TestLab.New();
        var other = await TestLab.New();
        var sample = await lab.Sample();
        var othersSample = await other.Sample();
        var search = lab.Get<LabSearch>();

        // The last is what a scanner for a US keyboard types on a Japanese one.
        string[] texts =
        [
            "1",
            " #001 ",
            "Ｎｏ．１",
            $"{lab.Site.Address}samples/{sample}",
            $"HTTPS+//OLD/SAMPLES/{sample}",
        ];
        foreach (var text in texts)
        {
            Assert.Equal(sample, await search.FindScanned(lab.Technician, text));
        }

        foreach (var text in new[] { "2", "1.5", "T-1", "99999999999", $"{othersSample}" })
        {
            Assert.Null(await search.FindScanned(lab.Technician, text));
        }

        var invitation = await lab.Site.Invite(other.Manager, other.Id, Role.Technician, lab.Technician.Email);
        var inBoth = await lab.Site.Accept(invitation, lab.Technician);
        Assert.Null(await search.FindScanned(inBoth, "1"));
        Assert.Equal(othersSample, await search.FindScanned(inBoth, $"{othersSample}"));
    }
}
