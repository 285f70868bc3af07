using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Lab.Worksheets;

public static class WorksheetFields
{
    public static readonly Field TestedOn = TestingFields.TestedOn with { Required = true };

    public static readonly Field RowsForEach = Field.Number(
        nameof(Worksheet.RowsForEach),
        new Text("Rows for each sample", "試料ごとの行数"),
        Quantity.Number,
        min: 1,
        max: WorksheetSpecimen.MaxRows
    ) with
    {
        Help = new Text(
            "Use one row for each container or specimen. You can add and remove rows later.",
            "容器または供試体ごとに1行を使います。行はあとから追加・削除できます。"
        ),
    };

    /// <summary>Holds the index of one of <see cref="WorksheetLayout.UsualLists"/>.</summary>
    public static readonly Field UsualList = new(
        nameof(UsualList),
        new Text("Start each sample with", "各試料に用意する行"),
        FieldKind.Choice
    )
    {
        Required = true,
    };

    /// <summary>Holds the names of columns, separated by commas. If it is empty, the usual columns are shown.</summary>
    public static readonly Field Columns = new(
        nameof(Worksheet.ColumnNames),
        new Text("Columns", "表示する列"),
        FieldKind.Several
    )
    {
        MaxLength = 4000,
    };

    public static readonly Field Column = new(nameof(WorksheetReading.ColumnName), new Text("Column", "列"));

    public static readonly Field CellValue = new(nameof(WorksheetReading.CellValue), new Text("Value", "値"));

    public static readonly Field OldCellValue = new(
        nameof(WorksheetReading.OldCellValue),
        new Text("Old value", "変更前の値")
    );

    public static readonly Field AsTyped = new(nameof(WorksheetReading.AsTyped), new Text("Typed as", "入力した文字"));

    public static readonly Field IsFromRegister = new(
        nameof(WorksheetReading.IsFromRegister),
        new Text("From the register of containers", "容器台帳から転記")
    );

    public static readonly Field IsBeingCorrected = new(
        nameof(Test.IsBeingCorrected),
        new Text("Being corrected on its worksheet", "ワークシートで修正中")
    );
}
