namespace GeoLIMS.Lab.Orders;

/// <summary>One method on one sample, whether or not it has been ordered.</summary>
public readonly record struct OrderCell(Guid SampleId, string Method)
{
    /// <summary>Each of the methods on each of the samples.</summary>
    public static IEnumerable<OrderCell> Cross(IEnumerable<Guid> sampleIds, IEnumerable<string> methods) =>
        sampleIds.SelectMany(sampleId => methods.Select(method => new OrderCell(sampleId, method)));
}
