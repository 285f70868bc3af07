using GeoLIMS.Formats.Workbooks;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Reduction;

namespace GeoLIMS.Web.Orders;

/// <summary>The columns of the spreadsheets that the lists of orders and suites offer.</summary>
internal static class OrderSheets
{
    public static void Orders(TableBuilder<OrderView> table) =>
        table
            .AddTextColumn(ProjectFields.Code.Label, row => row.Order.Sample.Project.Code)
            .AddTextColumn(ProjectFields.Borehole.Label, row => row.Order.Sample.Borehole?.Name)
            .AddTextColumn(ProjectFields.Reference.Label, row => row.Order.Sample.Reference)
            .AddNumberColumn(ProjectFields.TopDepth.Label, "m", 2, row => row.Order.Sample.TopDepth)
            .AddTextColumn(ReceivingFields.LabNumber.Label, row => row.Order.Sample.LabNumber)
            .AddTextColumn(TestingFields.Method.Label, row => row.Method.Title)
            .AddNumberColumn(OrderFields.NumberOfTests.Label, "", 0, row => row.Order.Quantity)
            .AddTextColumn(TestingFields.State.Label, row => row.Order.State.Label())
            .AddTextColumn(OrderFields.DueOn.Label, row => row.Order.DueOn)
            .AddTextColumn(OrderFields.Priority.Label, row => row.Order.Priority.Label())
            .AddTextColumn(OrderFields.Assignee.Label, row => row.Assignee)
            .AddTextColumn(OrderFields.Standard.Label, row => row.Order.Standard)
            .AddTextColumn(OrderFields.Instructions.Label, row => row.Order.Instructions)
            .AddTextColumn(OrderFields.Schedule.Label, row => row.Order.Schedule)
            .AddTextColumn(OrderFields.CannotBeTestedBecause.Label, row => row.Order.CannotBeTestedBecause);

    public static void Suites(TableBuilder<SuiteView> table) =>
        table
            .AddTextColumn(RecordFields.Name.Label, row => row.Suite.Name)
            .AddTextColumn(SuiteFields.Methods.Label, row => Text.List(row.Methods.Select(method => method.Title)));
}
