using System.Text.Json.Serialization.Metadata;
using GeoLIMS.Interlab.Statistics;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Rounds;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;
using Microsoft.AspNetCore.OpenApi;

namespace GeoLIMS.Web.Api;

/// <summary>
/// The names of the schemas in the OpenAPI description. Generated clients name their classes after them, so a name
/// here never changes, even when its C# type is renamed.
/// </summary>
internal static class SchemaNames
{
    private static readonly Dictionary<Type, string> Names = new()
    {
        [typeof(AccountJson)] = "Account",
        [typeof(AnswerJson)] = "Answer",
        [typeof(AssigneeJson)] = "Assignee",
        [typeof(AttachmentJson)] = "Attachment",
        [typeof(BoreholeJson)] = "Borehole",
        [typeof(BoreholeInput)] = "BoreholeInput",
        [typeof(ColumnInput)] = "ColumnInput",
        [typeof(ConfirmationInput)] = "Confirmation",
        [typeof(ContainerJson)] = "Container",
        [typeof(ContainerInput)] = "ContainerInput",
        [typeof(ContainerKind)] = "ContainerKind",
        [typeof(DecimalMark)] = "DecimalMark",
        [typeof(DeclineInput)] = "DeclineInput",
        [typeof(DisposalJson)] = "Disposal",
        [typeof(DisposalInput)] = "DisposalInput",
        [typeof(DisposalMethod)] = "DisposalMethod",
        [typeof(EnteredLevelJson)] = "EnteredLevel",
        [typeof(EntryJson)] = "Entry",
        [typeof(EntryInput)] = "EntryInput",
        [typeof(ReductionDetailsJson)] = "Exhibits",
        [typeof(ImportJson)] = "Import",
        [typeof(ImportState)] = "ImportState",
        [typeof(KeepUntilInput)] = "KeepUntilInput",
        [typeof(LevelInput)] = "LevelInput",
        [typeof(MembershipJson)] = "Membership",
        [typeof(MessageJson)] = "Message",
        [typeof(MethodJson)] = "Method",
        [typeof(MethodProgressJson)] = "MethodProgress",
        [typeof(NewOrdersInput)] = "NewOrders",
        [typeof(OrderJson)] = "Order",
        [typeof(OrderInput)] = "OrderInput",
        [typeof(OrderPriority)] = "OrderPriority",
        [typeof(OrderState)] = "OrderState",
        [typeof(OrganisationKind)] = "OrganisationKind",
        [typeof(PastScoreJson)] = "PastScore",
        [typeof(PickJson)] = "Pick",
        [typeof(PickTermJson)] = "PickTerm",
        [typeof(PlacedOrdersJson)] = "PlacedOrders",
        [typeof(PlaceInput)] = "PlaceInput",
        [typeof(PointInput)] = "PointInput",
        [typeof(ProgressJson)] = "Progress",
        [typeof(ProgressStep)] = "ProgressStep",
        [typeof(ProjectJson)] = "Project",
        [typeof(ProjectInput)] = "ProjectInput",
        [typeof(QuestionJson)] = "Question",
        [typeof(ReadingInput)] = "ReadingInput",
        [typeof(ReductionJson)] = "Reduction",
        [typeof(ReductionInput)] = "ReductionInput",
        [typeof(ReductionState)] = "ReductionState",
        [typeof(ReportJson)] = "Report",
        [typeof(ReportState)] = "ReportState",
        [typeof(ReviewStage)] = "ReviewStage",
        [typeof(Role)] = "Role",
        [typeof(RoundJson)] = "Round",
        [typeof(RoundLevelJson)] = "RoundLevel",
        [typeof(RoundResultJson)] = "RoundResult",
        [typeof(RoundState)] = "RoundState",
        [typeof(SampleJson)] = "Sample",
        [typeof(SampleInput)] = "SampleInput",
        [typeof(SampleProgressJson)] = "SampleProgress",
        [typeof(ScheduleJson)] = "Schedule",
        [typeof(ScheduleChoicesInput)] = "ScheduleChoices",
        [typeof(ScheduledNameJson)] = "ScheduledName",
        [typeof(SchedulePreviewJson)] = "SchedulePreview",
        [typeof(ScheduleQuestionJson)] = "ScheduleQuestion",
        [typeof(ScheduleState)] = "ScheduleState",
        [typeof(SentScheduleJson)] = "SentSchedule",
        [typeof(SeriesJson)] = "Series",
        [typeof(SeriesInput)] = "SeriesInput",
        [typeof(Signal)] = "Signal",
        [typeof(SpecimenJson)] = "Specimen",
        [typeof(SpecimenInput)] = "SpecimenInput",
        [typeof(StageJson)] = "Stage",
        [typeof(StageFileInput)] = "StageFile",
        [typeof(StageInput)] = "StageInput",
        [typeof(StageKindJson)] = "StageKind",
        [typeof(SuiteJson)] = "Suite",
        [typeof(SuiteInput)] = "SuiteInput",
        [typeof(StoreChangeJson)] = "StoreChange",
        [typeof(StoreInput)] = "StoreInput",
        [typeof(SuppliedResultJson)] = "SuppliedResult",
        [typeof(TableJson)] = "Table",
        [typeof(TallyJson)] = "Tally",
        [typeof(TermJson)] = "Term",
        [typeof(TestJson)] = "Test",
        [typeof(TestInput)] = "TestInput",
        [typeof(TestProgressJson)] = "TestProgress",
        [typeof(UploadJson)] = "Upload",
        [typeof(WeighingInput)] = "Weighing",
        [typeof(WeighingsInput)] = "Weighings",
        [typeof(ArchiveInput)] = "Why",
        [typeof(WorksheetJson)] = "Worksheet",
        [typeof(CellInput)] = "WorksheetCell",
        [typeof(CellsInput)] = "WorksheetCells",
        [typeof(FinishedWorkJson)] = "WorksheetFinished",
        [typeof(FinishInput)] = "WorksheetFinishing",
        [typeof(WorksheetInput)] = "WorksheetInput",
        [typeof(WorksheetReadingJson)] = "WorksheetReading",
        [typeof(WorksheetRowJson)] = "WorksheetRow",
        [typeof(ScanInput)] = "WorksheetSample",
        [typeof(WorksheetSpecimenJson)] = "WorksheetSpecimen",
        [typeof(WorksheetSummaryJson)] = "WorksheetSummary",
        [typeof(TakeOffInput)] = "WorksheetTakeOff",
        [typeof(SavedCellsJson)] = "WorksheetValues",
    };

    public static IEnumerable<Type> Types => Names.Keys;

    /// <returns>Null for a type that is described in place, such as a number or a list.</returns>
    /// <exception cref="InvalidOperationException">The type is new to the API, and has no name here yet.</exception>
    public static string? For(JsonTypeInfo typeInfo)
    {
        var defaultName = OpenApiOptions.CreateDefaultSchemaReferenceId(typeInfo);
        var type = Nullable.GetUnderlyingType(typeInfo.Type) ?? typeInfo.Type;
        var belongsToGeoLims = type.Namespace?.StartsWith("GeoLIMS", StringComparison.Ordinal) == true;
        if (defaultName is null || !belongsToGeoLims)
        {
            return defaultName;
        }

        if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(PageJson<>))
        {
            return $"PageOf{NameOf(type.GenericTypeArguments[0])}";
        }

        return NameOf(type);
    }

    private static string NameOf(Type type) =>
        Names.GetValueOrDefault(type) ?? throw new InvalidOperationException($"Add {type} to {nameof(SchemaNames)}.");
}
