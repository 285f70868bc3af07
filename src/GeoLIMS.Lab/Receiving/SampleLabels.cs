using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Printing.Labels;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Units;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Receiving;

/// <summary>Prints samples' labels as a PDF, in the order of their lab numbers.</summary>
public sealed class SampleLabels(LabDatabase database)
{
    /// <param name="draft">Holds the <see cref="LabelFields"/>.</param>
    /// <param name="site">The server's address, which each QR code starts with.</param>
    public async Task<byte[]> ForSamples(Caller caller, IReadOnlyList<Guid> sampleIds, Draft draft, Uri site)
    {
        await using var db = await database.Open(caller);
        var samples = await Load(StoreChange.Chosen(db, sampleIds));
        RefusedException.ThrowUnless(samples.Count == sampleIds.Distinct().Count(), Refusal.NotFound);
        return Print(samples, draft, site);
    }

    /// <summary>Leaves out the samples that are archived or disposed of.</summary>
    /// <inheritdoc cref="ForSamples"/>
    public async Task<byte[]> ForProject(Caller caller, Guid projectId, Draft draft, Uri site)
    {
        await using var db = await database.Open(caller);
        var project = await db.Projects.AsNoTracking().Get(projectId);
        RefusedException.ThrowUnless(db.Rights.WorksIn(project.LabId));
        var form = new FormReader(draft);
        var first = ReadWholeNumber(form, LabelFields.From) ?? 0;
        var last = ReadWholeNumber(form, LabelFields.To) ?? int.MaxValue;
        form.ThrowIfInvalid();
        var kept = db.Samples.Where(Sample.InUse).Where(sample => sample.DisposedOn == null);
        var samples = await Load(
            kept.Where(sample => sample.ProjectId == projectId && sample.LabNumber >= first && sample.LabNumber <= last)
        );
        if (samples.Count is 0 or > SampleStore.MaxAtOnce)
        {
            var message = new Text(
                $"Choose lab numbers that cover from 1 to {SampleStore.MaxAtOnce} of this project's samples.",
                $"この業務の試料が 1〜{SampleStore.MaxAtOnce} 件になるように、受付番号の範囲を指定してください。"
            );
            throw new BadInputException("invalid-input", message, LabelFields.From.Name);
        }

        return Print(samples, draft, site);
    }

    private static Task<List<Sample>> Load(IQueryable<Sample> samples) =>
        samples
            .AsNoTracking()
            .Include(sample => sample.Project)
            .OrderBy(sample => sample.LabNumber)
            .Take(SampleStore.MaxAtOnce + 1)
            .ToListAsync();

    private static byte[] Print(List<Sample> samples, Draft draft, Uri site)
    {
        var form = new FormReader(draft);
        var paperName = form.Choice(LabelFields.Paper, LabelFields.Papers);
        var used = ReadWholeNumber(form, LabelFields.Skip) ?? 0;
        form.ThrowIfInvalid();
        var paper = LabelPaper.All.Single(each => each.Name == paperName);
        if (used >= paper.LabelsOnPage)
        {
            var most = paper.LabelsOnPage - 1;
            var cause = new Text($"enter at most {most} for this paper.", $"この用紙では {most} 以下にしてください。");
            throw LabelFields.Skip.ToException("invalid-input", cause);
        }

        return LabelPdf.Write(samples.ConvertAll(sample => LabelOf(sample, site)), paper, used);
    }

    private static Label LabelOf(Sample sample, Uri site)
    {
        var depths = new[] { sample.TopDepth, sample.BaseDepth }.OfType<double>().Distinct();
        var range = string.Join("–", depths.Select(depth => Rounding.Decimals(2).Format(depth)));
        string?[] lines =
        [
            sample.Project.Code,
            sample.Borehole?.Name,
            range.Length > 0 ? $"{range} m" : null,
            sample.Reference,
        ];
        var address = new Uri(site, $"samples/{sample.Id}");
        return new Label($"{sample.LabNumber}", [.. lines.OfType<string>()], address.AbsoluteUri);
    }

    private static int? ReadWholeNumber(FormReader form, Field field)
    {
        var text = form.Text(field);
        var number = SampleScan.ParseLabNumber(text);
        if (number is null && text.Length > 0)
        {
            form.Reject(field, new Text("enter a whole number.", "整数を入力してください。"));
        }

        return number;
    }
}
