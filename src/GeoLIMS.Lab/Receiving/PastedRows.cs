using GeoLIMS.Formats.Ground;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Lab.Receiving;

/// <summary>Takes in the rows of a pasted list, and traces each finding back to its cell.</summary>
/// <param name="receivedOn">The date for the rows that have none of their own.</param>
internal sealed class PastedRows(PastedSampleList list, SampleIntake intake, DateOnly? receivedOn)
{
    private static readonly Dictionary<string, Channel> Columns = new()
    {
        [ProjectFields.Reference.Name] = SampleListColumns.Reference,
        [ProjectFields.Borehole.Name] = SampleListColumns.Hole,
        [ProjectFields.TopDepth.Name] = SampleListColumns.Top,
        [ProjectFields.BaseDepth.Name] = SampleListColumns.Base,
        [ProjectFields.SampleType.Name] = SampleListColumns.Kind,
        [ProjectFields.Identifier.Name] = SampleListColumns.Identifier,
        [ProjectFields.OtherNames.Name] = SampleListColumns.OtherNames,
        [ProjectFields.Soil.Name] = SampleListColumns.Soil,
        [ProjectFields.SampledOn.Name] = SampleListColumns.SampledOn,
        [ProjectFields.ReceivedOn.Name] = SampleListColumns.ReceivedOn,
        [ProjectFields.Condition.Name] = SampleListColumns.Condition,
        [ProjectFields.SuppliedByClient.Name] = SampleListColumns.Remarks,
    };

    private readonly bool namesBoreholes = list.Rows.Any(row => row.Sample.Name.Hole.Length > 0);

    public PreviewRow Add(PastedSample row)
    {
        var lacksDate = row.Sample.ReceivedOn is null && !row.Faults.ContainsKey(SampleListColumns.ReceivedOn);
        var received = intake.Add(lacksDate ? row.Sample with { ReceivedOn = receivedOn } : row.Sample);
        var unreadable = Columns
            .Where(column => row.Faults.ContainsKey(column.Value))
            .Select(column => new CellFinding(column.Key, "invalid-row", row.Faults[column.Value], IsRefusal: true));
        var refusals = received.Refusals.Select(problem => new CellFinding(
            problem.Field!,
            problem.Code,
            AtCell(row, problem.Field!, problem.Message),
            IsRefusal: true
        ));
        var doubts = received.Doubts.Concat(CheckForBorehole(row.Sample.Name)).Select(doubt => AsDoubt(row, doubt));

        // The first finding of a cell is the one to correct.
        var findings = unreadable.Concat(refusals).Concat(doubts).DistinctBy(finding => finding.Field);
        return new PreviewRow(row.Line, received.Sample, received.Borehole?.Name, [.. findings]);
    }

    private CellFinding AsDoubt(PastedSample row, SampleFinding doubt)
    {
        // The date for the whole list is asked about once.
        var message = doubt.ToWarning().Message;
        var isAboutList = doubt.Field == ProjectFields.ReceivedOn && row.Sample.ReceivedOn is null;
        var placed = isAboutList ? message : AtCell(row, doubt.Field.Name, message);
        return new CellFinding(doubt.Field.Name, doubt.Code, placed, IsRefusal: false);
    }

    private Text AtCell(PastedSample row, string field, Text message)
    {
        var place = list.ColumnOf(Columns[field]) is { } column
            ? new Text($"line {row.Line}, column {column.Number}", $"{row.Line} 行目 {column.Number} 列目")
            : new Text($"line {row.Line}", $"{row.Line} 行目");
        return new Text($"{place.En}, {message.En}", $"{place.Ja}の{message.Ja}");
    }

    // A merged cell is pasted as one filled cell with empty cells below it.
    private IEnumerable<SampleFinding> CheckForBorehole(SampleName name)
    {
        if (namesBoreholes && name is { Hole: "", Top: not null })
        {
            var cause = new Text(
                "the sample has a depth but no borehole. If it is from the borehole above, write that in every row.",
                "深さがありますが、孔名がありません。上の行と同じ孔であれば、各行に記入してください。"
            );
            yield return SampleFinding.Doubt(ProjectFields.Borehole, "no-borehole", cause);
        }
    }
}
