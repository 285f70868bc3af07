using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Notices;

internal enum MailState
{
    /// <summary>The server sends no mail, or this one could not be delivered.</summary>
    None,
    Waiting,
    Queued,
    Sent,
}

/// <summary>Tells one person that something waits for them. It never holds a result, since it may go out by mail.</summary>
internal sealed class Notice
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public Guid UserId { get; init; }

    /// <summary>The lab or client as whose member they were told. Leaving it takes the notice away.</summary>
    public Guid OrganisationId { get; init; }

    public DateTimeOffset At { get; init; }

    public required Text Message { get; init; }

    /// <summary>The page that it is about.</summary>
    public required string Path { get; init; }

    public DateTimeOffset? ReadAt { get; init; }

    public MailState Mail { get; set; }
}
