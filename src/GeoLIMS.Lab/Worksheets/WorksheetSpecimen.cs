using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.Tests;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>
/// The rows of a worksheet that become one test. An order for several tests has several. One that is taken off the
/// sheet is archived, and keeps its readings.
/// </summary>
public sealed class WorksheetSpecimen : LabRecord
{
    public const int MaxRows = 60;

    /// <summary>The row that holds the specimen's inputs. The rows of readings are numbered from 1.</summary>
    public const int InputRow = 0;

    [Unaudited]
    public Guid WorksheetId { get; init; }

    public Worksheet Worksheet { get; init; } = null!;

    [Unaudited]
    public Guid OrderId { get; init; }

    public Order Order { get; init; } = null!;

    [Unaudited]
    public Guid SampleId { get; init; }

    public Sample Sample { get; init; } = null!;

    /// <summary>The place on the sheet, in the order in which the samples were added.</summary>
    [Unaudited]
    public int Position { get; init; }

    /// <summary>
    /// The numbers of the rows, from the top. A number is never used again, so a reading that was typed for a removed
    /// row cannot land in another.
    /// </summary>
    [Unaudited]
    public int[] Rows { get; private set; } = [];

    [Unaudited]
    public int LastRow { get; private set; }

    /// <summary>Null until the specimen is finished.</summary>
    [Unaudited]
    public Guid? TestId { get; private set; }

    public Test? Test { get; private set; }

    [Unaudited]
    public Guid? CalculationId { get; private set; }

    /// <summary>The test's calculation that has the readings of the sheet.</summary>
    public StoredReduction? Calculation { get; private set; }

    /// <summary>Whether the sheet's cells can be changed. The test must be loaded.</summary>
    public bool IsOpen => !IsArchived && (TestId is null || Test!.IsBeingCorrected);

    /// <summary>Whether the test has other readings or inputs than those that the sheet gave it.</summary>
    public bool WasChangedOnItsOwnPage =>
        Test is not null
        && Calculation is not null
        && !(
            Test.Method == Calculation.Method
            && Test.Inputs.IsSameAs(Calculation.Inputs)
            && Test.DataSources.Count == Calculation.DataSources.Count
            && Test.DataSources.Zip(Calculation.DataSources).All(pair => pair.First.IsSameAs(pair.Second))
        );

    public override string Title => Sample.FullName;

    public override AuditScope AuditScope => new(WorksheetId, LabId, SampleId);

    internal void AddRow()
    {
        LastRow += 1;
        Rows = [.. Rows, LastRow];
    }

    internal void RemoveRow(int row) => Rows = [.. Rows.Where(each => each != row)];

    /// <param name="test">Its newest calculation has the sheet's readings.</param>
    internal void FinishAs(Test test)
    {
        Test = test;
        Calculation = test.Latest;
    }
}
