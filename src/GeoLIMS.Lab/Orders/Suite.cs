using System.Linq.Expressions;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Orders;

/// <summary>Methods that a lab often orders together. An order keeps no link to the suite that it came from.</summary>
public sealed class Suite : LabRecord, IArchivable<Suite>
{
    public static Expression<Func<Suite, bool>> InUse => suite => suite.ArchivedAt == null;

    public static IReadOnlyList<Field> Fields { get; } = [RecordFields.Name, SuiteFields.Methods];

    public string Name { get; private set; } = "";

    /// <summary>The codes of some <see cref="OrderableMethods"/>.</summary>
    public string[] Methods { get; private set; } = [];

    public override string Title => Name;

    public Draft ToDraft() =>
        new(this) { [RecordFields.Name] = Name, [SuiteFields.Methods] = string.Join(", ", Methods) };

    /// <summary>An own method that has been archived may stay in the suite, but cannot be added to it.</summary>
    public void UpdateFrom(Draft draft, OrderableMethods orderable)
    {
        var form = new FormReader(draft);
        var chosen = Draft.SplitList(draft[SuiteFields.Methods]);
        var offered = orderable.Offered.OrderBy(method => method.Category);
        var allowed = offered.Select(method => method.Name).Union(Methods).ToList();
        Name = form.Text(RecordFields.Name);
        if (chosen.Length == 0)
        {
            form.Reject(SuiteFields.Methods, new Text("choose at least one.", "1つ以上選んでください。"));
        }

        foreach (var code in chosen.Except(allowed))
        {
            var cause = new Text($"there is no method \"{code}\".", $"試験方法「{code}」はありません。");
            form.Reject(SuiteFields.Methods, cause);
        }

        form.ThrowIfInvalid();
        Methods = [.. allowed.Intersect(chosen)];
    }
}

public static class SuiteFields
{
    public static readonly Field Methods = new(nameof(Methods), new Text("Methods", "試験方法"), FieldKind.Several)
    {
        Required = true,
    };
}
