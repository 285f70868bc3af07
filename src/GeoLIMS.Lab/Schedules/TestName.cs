using System.Linq.Expressions;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Schedules;

/// <summary>What it means when two of a client's names ask for the same method on one sample.</summary>
public enum Sharing
{
    /// <summary>They are parts of one test, as a sieving and a sedimentation are parts of one grading.</summary>
    OneTest,

    /// <summary>Each is a test of its own, as two kinds of triaxial test are.</summary>
    SeparateTests,
}

/// <summary>What one of a client's names for a test means in this lab.</summary>
public sealed class TestName : LabRecord, IArchivable<TestName>
{
    public static Expression<Func<TestName, bool>> InUse => name => name.ArchivedAt == null;

    /// <summary>Null for the projects that have no client.</summary>
    public Guid? ClientId { get; init; }

    public Organisation? Client { get; init; }

    public required string Name { get; init; }

    /// <summary>The name as <see cref="Formats.Schedules.TestSchedule.KeyOf"/> gives it.</summary>
    [Unaudited]
    public required string NameKey { get; init; }

    /// <summary>The value of a <see cref="NameMatch"/>.</summary>
    public string Match { get; private set; } = "";

    /// <summary>Null until the name has shared a method with another name.</summary>
    public Sharing? Sharing { get; private set; }

    public override string Title => Name;

    public Draft ToDraft() => new(this) { [ScheduleFields.Match] = Match, [ScheduleFields.Sharing] = $"{Sharing}" };

    /// <summary>How the name shared its old method says nothing about a new one.</summary>
    internal void MatchTo(NameMatch match)
    {
        if (Match != match.Value)
        {
            Sharing = null;
        }

        Match = match.Value;
    }

    internal void Share(Sharing? sharing) => Sharing = sharing;
}

public static class SharingLabels
{
    public static Text Label(this Sharing sharing) =>
        sharing == Sharing.OneTest
            ? new Text("They are parts of one test", "1つの試験の一部である")
            : new Text("Each is a test of its own", "それぞれ別の試験である");
}
