using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Containers;

/// <summary>Weighings, checked against each other and against the register. One bad row refuses them all.</summary>
internal sealed class WeighingList
{
    public const int MaxRows = 1000;

    private const int MaxProblems = 20;

    private readonly Dictionary<string, Container> registered;
    private readonly Dictionary<string, int> rowsByKey = [];
    private readonly List<TareChange> changes = [];

    private WeighingList(Dictionary<string, Container> registered) => this.registered = registered;

    public IReadOnlyList<TareChange> Changes => changes;

    /// <param name="rows">A draft of <see cref="Container.Fields"/> for each row. An empty draft is skipped.</param>
    /// <exception cref="BadInputException">A row is wrong. Each message names its row.</exception>
    public static async Task<WeighingList> Read(LabContext db, Guid labId, IReadOnlyList<Draft> rows)
    {
        CheckLength(rows);
        var numbers = rows.Select(row => row[ContainerFields.Number]);
        var registered = await db.Containers.Numbered(labId, numbers).ToDictionaryAsync(each => each.NumberKey);
        var list = new WeighingList(registered);
        var today = db.TodayIn(labId);
        var problems = new List<Problem>();
        foreach (var (index, draft) in rows.Index().Where(row => IsFilled(row.Item)))
        {
            var row = index + 1;
            try
            {
                list.Add(Weighing.Read(draft, today), row);
            }
            catch (BadInputException fault)
            {
                var place = new Text($"Row {row}", $"{row} 行目");
                problems.AddRange(
                    fault.Problems.Select(each => new Problem(each.Code, each.Message.PrefixedWith(place)))
                );
            }
        }

        BadInputException.ThrowIfAny([.. problems.Take(MaxProblems)]);
        return list;
    }

    /// <summary>Adds the new containers to the context, and gives the others their new tares.</summary>
    public List<Container> Apply(LabContext db, Guid labId)
    {
        var containers = new List<Container>();
        foreach (var weighing in changes.Select(change => change.After))
        {
            if (!registered.TryGetValue(Container.KeyOf(weighing.Number), out var container))
            {
                container = new Container { LabId = labId };
                db.Add(container);
            }

            container.UpdateFrom(weighing);
            containers.Add(container);
        }

        return containers;
    }

    private static bool IsFilled(Draft row) => row.FilledFields.Count > 0;

    private static void CheckLength(IReadOnlyList<Draft> rows)
    {
        if (rows.Count > MaxRows)
        {
            var message = new Text(
                $"A list can have at most {MaxRows} containers. Divide it into several lists.",
                $"一度に登録できる容器は {MaxRows} 個までです。何回かに分けてください。"
            );
            throw new BadInputException("too-many-rows", message);
        }

        if (!rows.Any(IsFilled))
        {
            var message = new Text(
                "Enter the number and the tare of at least one container.",
                "容器番号と質量を1行以上入力してください。"
            );
            throw new BadInputException("missing-input", message);
        }
    }

    private static void CheckReweighing(Weighing before, Weighing after)
    {
        if (before.Kind != after.Kind)
        {
            var kind = before.Kind.Label();
            var cause = new Text(
                $"{before.Number} is registered with the kind \"{kind.En}\". Choose that kind, or use another number.",
                $"{before.Number} は「{kind.Ja}」として登録されています。その種別を選ぶか、別の番号にしてください。"
            );
            throw ContainerFields.Kind.ToException("invalid-input", cause);
        }

        if (before.WeighedOn > after.WeighedOn)
        {
            var day = Draft.Format(before.WeighedOn);
            var cause = new Text(
                $"the register has a later tare of {before.Number}, from {day}. Correct the date, or empty this row.",
                $"{before.Number} には、より新しい {day} の質量が登録されています。日付を直すか、この行を空にしてください。"
            );
            throw ContainerFields.WeighedOn.ToException("invalid-input", cause);
        }
    }

    private void Add(Weighing weighing, int row)
    {
        var key = Container.KeyOf(weighing.Number);
        if (!rowsByKey.TryAdd(key, row))
        {
            var cause = new Text(
                $"{weighing.Number} is also in row {rowsByKey[key]}. Keep one of the two rows.",
                $"{weighing.Number} は {rowsByKey[key]} 行目にもあります。どちらか一方にしてください。"
            );
            throw ContainerFields.Number.ToException("invalid-input", cause);
        }

        if (!registered.TryGetValue(key, out var container))
        {
            changes.Add(new TareChange(Before: null, weighing));
            return;
        }

        var before = container.LastWeighing;
        CheckReweighing(before, weighing);
        changes.Add(new TareChange(before, weighing with { Number = before.Number }));
    }
}
