using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Notices;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Tests.Fixtures;
using static GeoLIMS.Tests.Fixtures.Certification;

namespace GeoLIMS.Tests.Reviewing;

/// <summary>The water content W gives the density D, which gives the cyclic test No.1 of series A.</summary>
public sealed class ReturnedValueTests
{
    [Fact]
    public async Task A_return_ends_every_approval_down_the_chain_until_the_returned_test_is_approved()
    {
        var chain = await Chain.New();
        var lab = chain.Ready.Lab;
        var colleague = await lab.Site.Join(lab.Manager, lab.Id, Role.Technician);
        await lab.Approval(chain.Water);
        await (lab with { Technician = colleague }).Approval(chain.Density);
        var approval = await lab.Approval(chain.Series);
        var issued = await lab.Sign(await lab.DraftReport(chain.Ready.Project, approval));
        var draft = await lab.DraftReport(chain.Ready.Project, approval);
        var announced = (await lab.ReviewStatusOf(chain.Water)).ApprovalsEndedByReturn.Select(step => step.Name);

        await Return(lab, chain.Water, "The oven was cold.");

        Assert.Equal(["D", "No.1", "A"], announced);
        foreach (var dependent in new[] { chain.Density, chain.Cyclic, chain.Series })
        {
            var standing = await lab.ReviewStatusOf(dependent);
            Assert.Equal(ReviewStage.Draft, standing.Details.Subject.Stage);
            var reason = Assert.Single(standing.ChangesSinceLastReview!.Returns);
            Assert.EndsWith("returned W: The oven was cold.", reason.En, StringComparison.Ordinal);
        }

        Assert.Equal(ReviewStage.Approved, await lab.Stage(chain.Ready.Test.Id));
        Assert.Equal("approval-lapsed", await Refusal(() => lab.Sign(draft)));
        Assert.Equal(2, (await ContentsOf(lab, issued.Id)).EndedApprovalIds.Count);
        var notice = (await lab.Get<Inbox>().List(colleague, new ListQuery())).Rows[0].Message;
        Assert.EndsWith("no longer approved: D, No.1, series A.", notice.En, StringComparison.Ordinal);

        await lab.Submit(chain.Water);
        Assert.Equal("source-returned", await Refusal(() => lab.Approval(chain.Cyclic)));
        await lab.Approval(chain.Water);
        await lab.Approval(chain.Series);
        Assert.Equal(ReviewStage.Approved, await lab.Stage(chain.Series));
    }

    [Fact]
    public async Task The_signer_is_told_of_a_source_that_nobody_has_approved()
    {
        var chain = await Chain.New();
        var lab = chain.Ready.Lab;
        await lab.Approval(chain.Density);

        var draft = await lab.DraftReport(chain.Ready.Project, await lab.Approval(chain.Series));

        Assert.Contains(
            "The report's results use values from these tests, which are not approved: Water content, T-1 (W).",
            (await ContentsOf(lab, draft)).Warnings.Select(gap => gap.En)
        );
    }

    [Fact]
    public async Task An_approval_that_outlived_a_return_under_an_earlier_release_cannot_be_certified()
    {
        var chain = await Chain.New();
        var lab = chain.Ready.Lab;
        await lab.Submit(chain.Water);
        var approval = await lab.Approval(chain.Density);
        var issued = await lab.Sign(await lab.DraftReport(chain.Ready.Project, approval));
        var basis = (await lab.Finished(chain.Density)).BasisOfReview;
        await Return(lab, chain.Water, "The oven was cold.");

        await lab.Site.Sql(
            $"""
            UPDATE tests SET stage = 'Approved', review_id = '{approval}', basis_of_review = '{basis}'
            WHERE id = '{chain.Density}'
            """
        );

        var draft = await lab.DraftReport(chain.Ready.Project, approval);
        Assert.Equal("source-returned", await Refusal(() => lab.Sign(draft)));
        var outdated = Assert.Single((await ContentsOf(lab, issued.Id)).OutdatedDetails);
        Assert.EndsWith("has been returned: Bulk and dry density, T-1 (D).", outdated.En, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_result_that_loses_its_approval_names_the_test_that_was_edited()
    {
        var chain = await Chain.New();
        var lab = chain.Ready.Lab;
        await lab.Approval(chain.Density);
        await lab.Approval(chain.Series);

        await lab.Edit(chain.Cyclic, TestingFields.TestedOn, "2025-03-11");
        var ofTheSeries = (await lab.ReviewStatusOf(chain.Series)).ChangesSinceLastReview!;
        await lab.Retype(await lab.Finished(chain.Water), "container_mass|10", "wet_mass|23", "dry_mass|20");
        var ofTheDensity = (await lab.ReviewStatusOf(chain.Density)).ChangesSinceLastReview!;

        var edit = Assert.Single(ofTheSeries.Edits);
        Assert.Equal(("No.1: Test changed", lab.Technician.Id), (edit.Headline.En, edit.Entry.UserId));
        Assert.Equal("W: Test changed", Assert.Single(ofTheDensity.Edits).Headline.En);
    }

    private static async Task Return(TestLab lab, Guid test, string comment) =>
        await lab.Get<ReviewSteps>()
            .Return(lab.Manager, await lab.ReviewStepId(test), new() { [ReviewFields.Comment] = comment });

    private static async Task<ReportReadiness> ContentsOf(TestLab lab, Guid report) =>
        (await lab.Get<ReportRegister>().Get(lab.Manager, report)).Readiness!;

    internal sealed record Chain(ReadyLab Ready, Guid Water, Guid Density, Guid Cyclic, Guid Series)
    {
        public static async Task<Chain> New()
        {
            var ready = await ReadyLab.New();
            var lab = ready.Lab;
            var sample = ready.Sample;
            var drying = TestLab.ByHand("water-content", "", "container_mass|10", "wet_mass|22", "dry_mass|20");
            var water = await lab.Enter(sample, "W", drying);
            var weighing = TestLab.ByHand("bulk-density", "", "mass|180", "volume|100");
            var density = await lab.Enter(sample, "D", await lab.WithSampleValues(sample, weighing, "water_content"));
            var loading = TestLab.Setup(await lab.Upload(sample, PlainLog.Write(0.2, 3)));
            var cyclic = await lab.Enter(sample, "No.1", await lab.WithSampleValues(sample, loading, "dry_density"));
            return new Chain(ready, water.Id, density.Id, cyclic.Id, cyclic.Specimen.SeriesId!.Value);
        }
    }
}
