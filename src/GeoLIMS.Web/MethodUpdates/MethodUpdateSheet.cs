using GeoLIMS.Formats.Workbooks;
using GeoLIMS.Lab.MethodUpdates;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Web.MethodUpdates;

/// <summary>The list of method updates as a spreadsheet.</summary>
internal static class MethodUpdateSheet
{
    private static readonly Text Separator = Text.Verbatim("; ");

    public static void Columns(TableBuilder<ResultUpdate> table) =>
        table
            .AddTextColumn(ProjectFields.Code.Label, row => row.Test.Specimen.Sample.Project.Code)
            .AddTextColumn(ProjectFields.Borehole.Label, row => row.Test.Specimen.Sample.Borehole?.Name)
            .AddTextColumn(ProjectFields.Reference.Label, row => row.Test.Specimen.Sample.Reference)
            .AddTextColumn(TestingFields.SpecimenName.Label, row => row.Test.Specimen.Name)
            .AddNumberColumn(ProjectFields.TopDepth.Label, "m", 2, row => row.Test.Specimen.Sample.TopDepth)
            .AddTextColumn(TestingFields.Method.Label, row => MethodCatalogue.Of(row.Test).Title)
            .AddTextColumn(new Text("Values that change", "変わる値"), row =>
                Text.Join(Separator, row.Changes.Values.Select(Describe))
            )
            .AddTextColumn(new Text("New warnings", "新しい警告"), NewMessages)
            .AddTextColumn(new Text("Reports", "報告書"), row =>
                string.Join("; ", row.Reports.Select(report => report.Title))
            );

    private static Text NewMessages(ResultUpdate update)
    {
        var warnings = update.Changes.NewWarnings.Select(warning => warning.Message);
        return Text.Join(Separator, warnings.Concat(update.Problems.Select(problem => problem.Message)));
    }

    private static Text Describe(ChangedValue value) =>
        new(
            $"{Notation.Plain(value.Result.Label.En)}: {value.Before.En} → {value.After.En}",
            $"{Notation.Plain(value.Result.Label.Ja)}: {value.Before.Ja} → {value.After.Ja}"
        );
}
