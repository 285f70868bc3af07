using GeoLIMS.Formats.Ground;
using GeoLIMS.Formats.Workbooks;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Rounds;
using GeoLIMS.Lab.Rounds.Running;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Exports;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Web.Accounts;

namespace GeoLIMS.Web.Exchange;

/// <summary>
/// Defines the columns of the spreadsheet that each list offers. A page may show several numbers in one cell, but here
/// each number has its own column.
/// </summary>
internal static class ListSheets
{
    private static readonly Text ProjectLabel = ProjectFields.Code.Label;
    private static readonly Text StateLabel = TestingFields.State.Label;
    private static readonly Text CreatedLabel = new("Created (UTC)", "登録日時 (UTC)");

    public static void Projects(TableBuilder<Project> table) =>
        table
            .AddTextColumn(ProjectLabel, row => row.Code)
            .AddTextColumn(RecordFields.Name.Label, row => row.Name)
            .AddTextColumn(ProjectFields.Client.Label, row => row.Client?.Name)
            .AddTextColumn(ProjectFields.Location.Label, row => row.Location)
            .AddTextColumn(ProjectFields.Lab.Label, row => row.Lab.Name)
            .AddTextColumn(CreatedLabel, row => row.CreatedAt);

    public static void Boreholes(TableBuilder<Borehole> table) =>
        table.AddTextColumn(ProjectLabel, row => row.Project.Code).FieldColumns(Borehole.Fields, row => row.ToDraft());

    public static void Samples(TableBuilder<Sample> table) =>
        table
            .AddTextColumn(ProjectLabel, row => row.Project.Code)
            .AddTextColumn(ProjectFields.Borehole.Label, row => row.Borehole?.Name)
            .AddTextColumn(ReceivingFields.LabNumber.Label, row => row.LabNumber)
            .FieldColumns(Sample.Fields, row => row.ToDraft());

    public static void Store(TableBuilder<Sample> table) =>
        table
            .AddTextColumn(ReceivingFields.LabNumber.Label, row => row.LabNumber)
            .AddTextColumn(ProjectLabel, row => row.Project.Code)
            .AddTextColumn(new Text("Sample", "試料"), row => row.FullName)
            .AddTextColumn(ReceivingFields.StorePlace.Label, row => row.StorePlace)
            .AddTextColumn(ReceivingFields.KeepUntil.Label, row => row.KeepUntil)
            .AddTextColumn(ReceivingFields.DisposedOn.Label, row => row.DisposedOn)
            .AddTextColumn(ReceivingFields.DisposedBy.Label, row => row.DisposedBy)
            .AddTextColumn(ReceivingFields.DisposalMethod.Label, row => row.DisposalMethod?.Label())
            .AddTextColumn(ReceivingFields.DisposalNote.Label, row => row.DisposalNote);

    public static void Specimens(TableBuilder<Specimen> table) =>
        table
            .SampleColumns(row => row.Sample)
            .AddTextColumn(TestingFields.SpecimenName.Label, row => row.Name)
            .AddTextColumn(TestingFields.Series.Label, row => row.Series?.Name)
            .AddTextColumn(TestingFields.LeftOutBecause.Label, row => row.LeftOutBecause)
            .AddTextColumn(TestingFields.SuppliedBy.Label, row => SupplierLabel(row.CurrentTest?.SuppliedBy))
            .ResultColumns(row => row.CurrentTest);

    public static void Tests(TableBuilder<Test> table) =>
        table
            .SampleColumns(row => row.Specimen.Sample)
            .AddTextColumn(TestingFields.SpecimenName.Label, row => row.Specimen.Name)
            .AddTextColumn(TestingFields.TestedOn.Label, row => row.TestedOn)
            .AddTextColumn(StateLabel, row => row.Latest?.State.Label())
            .AddTextColumn(TestingFields.SuppliedBy.Label, row => SupplierLabel(row.SuppliedBy))
            .ResultColumns(row => row);

    public static void Series(TableBuilder<Series> table) =>
        table
            .SampleColumns(row => row.Sample)
            .AddTextColumn(TestingFields.Series.Label, row => row.Name)
            .ResultColumns(row => row);

    public static void Reviews(TableBuilder<Review> table) =>
        table
            .SampleColumns(row => row.Sample)
            .AddTextColumn(RecordFields.Name.Label, row => row.Name)
            .AddTextColumn(StateLabel, row => row.Stage.Label())
            .AddTextColumn(new Text("By", "担当者"), row => row.By)
            .AddTextColumn(CreatedLabel, row => row.At)
            .OutcomeColumns(row => row.Reduction.Summary);

    public static void Uploads(TableBuilder<Upload> table) =>
        table
            .AddTextColumn(TestingFields.FileName.Label, row => row.FileName)
            .AddTextColumn(ProjectFields.Reference.Label, row => row.Sample.Reference)
            .AddTextColumn(CreatedLabel, row => row.CreatedAt)
            .AddTextColumn(TestingFields.Sha256.Label, row => row.Sha256)
            .AddTextColumn(ProjectFields.Borehole.Label, row => row.Sample.Borehole?.Name)
            .AddNumberColumn(ProjectFields.TopDepth.Label, "m", 2, row => row.Sample.TopDepth);

    public static void Imports(TableBuilder<Import> table) =>
        table
            .AddTextColumn(TestingFields.FileName.Label, row => row.FileName)
            .AddTextColumn(ProjectLabel, row => row.Project?.Code)
            .AddTextColumn(StateLabel, row => row.State.Label())
            .AddTextColumn(ExchangeFields.ConfirmedBy.Label, row => row.ConfirmedBy)
            .AddTextColumn(CreatedLabel, row => row.CreatedAt)
            .AddTextColumn(TestingFields.Sha256.Label, row => row.Sha256);

    public static void SuppliedResults(TableBuilder<SuppliedResult> table) =>
        table
            .AddTextColumn(ProjectLabel, row => row.Project.Code)
            .AddTextColumn(ProjectFields.Borehole.Label, row => row.Hole)
            .AddTextColumn(ProjectFields.Reference.Label, row => row.Sample?.Reference)
            .AddNumberColumn(new Text("Depth", "深さ"), "m", 2, row => row.Depth ?? row.Sample?.TopDepth)
            .AddTextColumn(new Text("Specimen", "供試体"), row => row.Specimen)
            .AddTextColumn(new Text("Test", "試験"), row => row.Group.Title)
            .AddTextColumn(TestingFields.SuppliedBy.Label, row => SupplierLabel(row.SuppliedBy))
            .HeadingColumns(AllResultHeadings(), row => row.Values);

    public static void Reports(TableBuilder<Report> table) =>
        table
            .AddTextColumn(new Text("Report", "報告書"), row => row.Title)
            .AddTextColumn(StateLabel, row => row.State.Label())
            .AddTextColumn(ProjectLabel, row => row.Heading.ProjectCode)
            .AddTextColumn(ReportFields.IssuedAt.Label, row => row.IssuedOn)
            .AddTextColumn(TestingFields.IsSimulated.Label, row => row.IsSimulated)
            .AddTextColumn(TestingFields.Sha256.Label, row => row.PdfSha256);

    public static void Equipment(TableBuilder<Instrument> table) =>
        table
            .AddTextColumn(RecordFields.Name.Label, row => row.Name)
            .AddTextColumn(AccountFields.Kind.Label, row => row.Kind.Label())
            .AddTextColumn(EquipmentFields.Serial.Label, row => row.Serial)
            .AddTextColumn(new Text("Calibrated until", "校正の有効期限"), row => CalibratedUntil(row));

    public static void Organisations(TableBuilder<Organisation> table) =>
        table
            .AddTextColumn(RecordFields.Name.Label, row => row.Name)
            .AddTextColumn(AccountFields.Kind.Label, row => row.Kind.Label())
            .AddTextColumn(new Text("Address", "所在地"), row => row.Address)
            .AddTextColumn(CreatedLabel, row => row.CreatedAt);

    public static void Accounts(TableBuilder<User> table) =>
        table
            .AddTextColumn(AccountFields.DisplayName.Label, row => row.DisplayName)
            .AddTextColumn(AccountFields.Email.Label, row => row.Email)
            .AddTextColumn(new Text("Roles", "役割"), row =>
                Text.List(RoleDescriptions.Describe(row.IsAdministrator, row.Memberships))
            )
            .AddTextColumn(new Text("Disabled", "利用停止"), row => row.IsDisabled);

    public static void Rounds(TableBuilder<RoundView> table) =>
        table
            .AddTextColumn(RecordFields.Name.Label, row => row.Round.Name)
            .AddTextColumn(new Text("Committee", "委員会"), row => row.Round.CommitteeName)
            .AddTextColumn(RoundFields.Deadline.Label, row => row.Round.Deadline)
            .AddTextColumn(StateLabel, row => row.Round.State.Label())
            .AddTextColumn(TestingFields.IsSimulated.Label, row => row.Round.IsSimulated);

    /// <param name="name">Null for the lab's own work, and empty if the supplier is not known.</param>
    public static Text? SupplierLabel(string? name)
    {
        if (name is null)
        {
            return null;
        }

        return name.Length > 0 ? Text.Verbatim(name) : new Text("Not stated", "記載なし");
    }

    private static DateOnly? CalibratedUntil(Instrument instrument) =>
        instrument.Calibrations.Where(each => !each.IsArchived).Max(each => (DateOnly?)each.ValidUntil);

    // Several groups have headings with the same label, so each label starts with its code.
    private static IEnumerable<Heading> AllResultHeadings() =>
        ResultGroups
            .All.SelectMany(group => group.Headings)
            .DistinctBy(heading => heading.Code)
            .Select(WithCodeInLabel);

    private static Heading WithCodeInLabel(Heading heading)
    {
        var label = new Text($"{heading.Code}: {heading.Label.En}", $"{heading.Code}: {heading.Label.Ja}");
        return heading with { Label = label };
    }

    private static TableBuilder<T> SampleColumns<T>(this TableBuilder<T> table, Func<T, Sample> sample) =>
        table
            .AddTextColumn(ProjectLabel, row => sample(row).Project.Code)
            .AddTextColumn(ProjectFields.Borehole.Label, row => sample(row).Borehole?.Name)
            .AddTextColumn(ProjectFields.Reference.Label, row => sample(row).Reference)
            .AddNumberColumn(ProjectFields.TopDepth.Label, "m", 2, row => sample(row).TopDepth);

    private static void FieldColumns<T>(this TableBuilder<T> table, IEnumerable<Field> fields, Func<T, Draft> draftOf)
        where T : notnull
    {
        var drafts = table.Rows.ToDictionary(row => row, draftOf);
        foreach (var field in fields.Where(field => field.Kind != FieldKind.Choice))
        {
            if (field.Quantity is null)
            {
                table.AddTextColumn(field.Label, row => drafts[row][field]);
                continue;
            }

            var unit = field.Quantity.Symbol;
            var decimals = unit == "deg" ? 6 : 2;
            table.AddNumberColumn(field.Label, unit, decimals, row => GroundValues.ParseNumber(drafts[row][field]));
        }
    }

    private static void ResultColumns<T>(this TableBuilder<T> table, Func<T, Reviewed?> subject) =>
        table
            .AddTextColumn(new Text("Review", "照査"), row => subject(row)?.Stage.Label())
            .AddTextColumn(new Text("Out of date", "要更新"), row => subject(row)?.IsOutOfDate)
            .OutcomeColumns(row => subject(row)?.Result?.Summary);

    private static void OutcomeColumns<T>(this TableBuilder<T> table, Func<T, Outcome?> outcome)
    {
        table.AddTextColumn(TestingFields.Method.Label, row => MethodTitle(outcome(row)));
        table.AddTextColumn(TestingFields.IsSimulated.Label, row => outcome(row)?.IsSimulated);
        var methodNames = table.Rows.Select(row => outcome(row)?.Method).ToHashSet();
        foreach (var resultsByMethod in HeadlineColumns(methodNames))
        {
            var first = resultsByMethod.Values.First();
            Result? ResultOf(T row) => resultsByMethod.GetValueOrDefault(outcome(row)?.Method ?? "");
            double? Number(T row) => ResultOf(row) is { } result ? outcome(row)!.Value(result) : null;
            string? Word(T row) => ResultOf(row) is { } result ? outcome(row)!.Word(result) : null;

            if (!first.IsWord)
            {
                table.AddNumberColumn(first.Label, first.Unit, first.Rounding, Number);
            }

            // A word such as NP has a column of its own, so that a column of numbers holds only numbers.
            if (table.Rows.Any(row => Word(row) is not null))
            {
                table.AddTextColumn(first.IsWord ? first.Label : GroundWorkbook.AsWords(first.Label), Word);
            }
        }

        table.AddEnteredColumns(outcome);
        table.AddTextColumn(new Text("Warnings", "警告"), row => WarningLines(outcome(row)));
    }

    /// <summary>Headline results with the same label and unit share a column, even if their methods differ.</summary>
    /// <returns>For each column, its result in each method, by the name of the method.</returns>
    private static IEnumerable<Dictionary<string, Result>> HeadlineColumns(HashSet<string?> methodNames) =>
        MethodCatalogue
            .All.Where(method => methodNames.Contains(method.Name))
            .SelectMany(method => method.Results, (method, result) => (MethodName: method.Name, Result: result))
            .Where(each => each.Result.Prominence == Prominence.Headline)
            .GroupBy(each => (each.Result.Label, each.Result.Unit))
            .Select(column => column.ToDictionary());

    private static Text? MethodTitle(Outcome? outcome) => outcome is null ? null : MethodCatalogue.Of(outcome).Title;

    private static Text WarningLines(Outcome? outcome)
    {
        var messages = outcome?.Warnings.Select(warning => warning.Message) ?? [];
        return Text.Join(Text.Verbatim("\n"), messages);
    }
}
