using GeoLIMS.Formats.Schedules;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Schedules;

public static class ScheduleFields
{
    public static readonly Field SentBy = new(nameof(Schedule.SentBy), new Text("Sent by", "送信者"));

    public static readonly Field Message = new(
        nameof(Schedule.Message),
        new Text("Message to the lab", "試験所への連絡事項"),
        FieldKind.Paragraph
    );

    public static readonly Field AcceptedAt = new(nameof(Schedule.AcceptedAt), new Text("Accepted", "受付日時"));

    public static readonly Field OrderCount = new(
        nameof(Schedule.OrderCount),
        new Text("New orders", "追加する試験依頼")
    );

    public static readonly Field NotDone = new(
        nameof(Schedule.NotDone),
        new Text("Not done by this lab", "当試験所では実施しない試験")
    );

    public static readonly Field DeclinedBecause = new(
        nameof(Schedule.DeclinedBecause),
        new Text("Why it is declined", "お断りする理由"),
        FieldKind.Paragraph
    )
    {
        Required = true,
    };

    public static readonly Field Match = new(
        nameof(TestName.Match),
        new Text("What the name means", "対応する試験方法"),
        FieldKind.Several
    )
    {
        Required = true,
    };

    public static readonly Field Sharing = new(
        nameof(TestName.Sharing),
        new Text("If another name asks for the same method", "別の試験名と試験方法が重なる場合"),
        FieldKind.Choice
    );

    /// <summary>The field that holds the <see cref="NameMatch"/> of one of a schedule's names.</summary>
    public static Field ForName(string name) =>
        new($"match:{TestSchedule.KeyOf(name)}", Text.Verbatim(name), FieldKind.Several);
}
