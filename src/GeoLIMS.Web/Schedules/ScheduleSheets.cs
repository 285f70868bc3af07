using GeoLIMS.Formats.Workbooks;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Reduction;

namespace GeoLIMS.Web.Schedules;

/// <summary>The columns of the lists of schedules and of test names, as they are exported.</summary>
internal static class ScheduleSheets
{
    public static void Schedules(TableBuilder<Schedule> table) =>
        table
            .AddTextColumn(TestingFields.FileName.Label, row => row.FileName)
            .AddTextColumn(new Text("Project", "業務"), row => row.Project?.Code)
            .AddTextColumn(ScheduleFields.SentBy.Label, row => row.SentBy)
            .AddTextColumn(new Text("Received", "受信日時"), row => row.CreatedAt)
            .AddNumberColumn(new Text("Samples", "試料"), "", 0, row => row.SampleCount)
            .AddNumberColumn(new Text("Tests", "試験"), "", 0, row => row.TestCount)
            .AddTextColumn(TestingFields.State.Label, row => row.State.Label())
            .AddTextColumn(ScheduleFields.Message.Label, row => row.Message)
            .AddTextColumn(ScheduleFields.NotDone.Label, row => row.NotDone)
            .AddTextColumn(ScheduleFields.DeclinedBecause.Label, row => row.DeclinedBecause);

    public static void TestNames(TableBuilder<ListedTestName> table) =>
        table
            .AddTextColumn(ProjectFields.Client.Label, row => row.Name.Client?.Name)
            .AddTextColumn(OrderFields.ClientsName.Label, row => row.Name.Name)
            .AddTextColumn(ScheduleFields.Match.Label, row => row.Meaning)
            .AddTextColumn(ScheduleFields.Sharing.Label, row => row.Name.Sharing?.Label() ?? Text.Verbatim(""));
}
