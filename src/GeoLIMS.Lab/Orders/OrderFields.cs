using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Lab.Orders;

public static class OrderFields
{
    public static readonly Field NumberOfTests = Field.Number(
        nameof(Order.Quantity),
        new Text("Number of tests", "試験の個数"),
        Quantity.Number,
        min: 1,
        max: Order.MaxQuantity
    );

    public static readonly Field ClientsName = new(
        nameof(Order.ClientsName),
        new Text("The client's name for the test", "依頼者側の試験名")
    );

    public static readonly Field Schedule = new(nameof(Order.Schedule), new Text("Schedule", "試験依頼書"));
    public static readonly Field Standard = new(nameof(Order.Standard), new Text("Standard", "規格"));

    public static readonly Field Instructions = new(
        nameof(Order.Instructions),
        new Text("Instructions", "指示事項"),
        FieldKind.Paragraph
    );

    public static readonly Field DueOn = new(nameof(Order.DueOn), new Text("Due date", "期限"), FieldKind.Date)
    {
        Help = new Text(
            "The day by which the result must be reported. The client sees it as the expected date.",
            "結果を報告する期限です。依頼者には報告予定日として表示されます。"
        ),
    };

    public static readonly Field Priority = new(
        nameof(Order.Priority),
        new Text("Priority", "優先度"),
        FieldKind.Choice
    );

    public static readonly Field Assignee = new(
        nameof(Order.AssigneeId),
        new Text("Assigned to", "担当者"),
        FieldKind.Choice
    );

    public static readonly Field CannotBeTestedBecause = new(
        nameof(Order.CannotBeTestedBecause),
        new Text("Why it cannot be tested", "試験できない理由")
    )
    {
        Required = true,
        Help = new Text("The client sees this reason.", "この理由は依頼者にも表示されます。"),
    };
}
