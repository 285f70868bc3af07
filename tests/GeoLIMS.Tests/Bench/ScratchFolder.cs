namespace GeoLIMS.Tests.Bench;

internal sealed class ScratchFolder : IDisposable
{
    public ScratchFolder()
    {
        // Where the tests run as root, PostgreSQL's own account must be able to pass through.
        Path = Directory.CreateDirectory(System.IO.Path.Combine(System.IO.Path.GetTempPath(), $"geolims-{Guid.NewGuid():N}")).FullName;
    }

    public string Path { get; }

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
