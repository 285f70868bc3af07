namespace GeoLIMS.Reduction;

internal static class Sharing
{
    // Below this, handing work to another core costs more than it saves.
    private const int LongLog = 200_000;

    /// <summary>Does one independent job for each channel of a log: side by side if the log is long.</summary>
    public static void For(int channels, int rows, Action<int> job)
    {
        if (rows >= LongLog)
        {
            Parallel.For(0, channels, job);
            return;
        }

        for (var channel = 0; channel < channels; channel++)
        {
            job(channel);
        }
    }
}
