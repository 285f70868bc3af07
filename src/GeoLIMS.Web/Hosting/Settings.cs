using GeoLIMS.Lab.Database;
using GeoLIMS.Reduction;

namespace GeoLIMS.Web.Hosting;

/// <summary>How one process is to run: its flags, and the settings that the environment gives.</summary>
internal sealed record Settings
{
    public const string DefaultUrls = "http://localhost:5080";

    public string? Urls { get; init; }

    public string? DataFolder { get; init; }

    public bool IsDemo { get; init; }

    /// <summary>An outside PostgreSQL. Without it the program runs one of its own.</summary>
    public string? ConnectionString { get; init; }

    /// <summary>Where that one's programs come from: <c>auto</c>, <c>installed</c>, <c>npm</c> or a folder.</summary>
    public string Postgres { get; init; } = "auto";

    /// <summary>The address that people reach the server by, for links.</summary>
    public Uri? PublicUrl { get; init; }

    /// <summary>Seals the keys and the audit trail in the database. Without it, one is made and kept in the data folder.</summary>
    public string? Secret { get; init; }

    /// <summary>The database's secret is lost or given up, and this process's is to take its place.</summary>
    public bool AcceptsNewSecret { get; init; }

    public int Workers { get; init; } = Math.Clamp(Environment.ProcessorCount, 2, 8);

    public static Settings FromEnvironment()
    {
        var environment = new ConfigurationBuilder().AddEnvironmentVariables().Build();
        string? Read(string name) => environment[name] is { Length: > 0 } value ? value : null;
        var defaults = new Settings();
        return new()
        {
            Urls = Read("ASPNETCORE_URLS"),
            DataFolder = Read("GeoLIMS:Data"),
            ConnectionString = Read("ConnectionStrings:GeoLIMS"),
            Postgres = Read("GeoLIMS:Postgres") ?? defaults.Postgres,
            Secret = Read("GeoLIMS:Secret"),
            AcceptsNewSecret = Read("GeoLIMS:AcceptNewSecret") is { } answer && (answer == "yes" ? true : throw Invalid("GeoLIMS__AcceptNewSecret", new("yes, or unset", " yes だけ"))),
            PublicUrl = Read("GeoLIMS:PublicUrl") is not { } url ? null
                : Uri.TryCreate($"{url.TrimEnd('/')}/", UriKind.Absolute, out var address) && address.Scheme is "http" or "https" ? address
                : throw Invalid("GeoLIMS__PublicUrl", new("an address such as https://lims.example.org", "https://lims.example.org のようなアドレス")),
            Workers = Read("GeoLIMS:Workers") is not { } text ? defaults.Workers
                : int.TryParse(text, out var workers) && workers is >= 0 and <= 32 ? workers
                : throw Invalid("GeoLIMS__Workers", new("a whole number from 0 to 32", "0〜32 の整数")),
        };
    }

    /// <exception cref="StartupException">It must come from the data folder, and that cannot be used.</exception>
    public ServerSecret ReadSecret() => new(Secret ?? Hosting.DataFolder.Open(this).Secret("secret"));

    private static StartupException Invalid(string name, Text wanted) => new(new($"The setting {name} must be {wanted.En}.", $"設定 {name} には{wanted.Ja}を指定してください。"));
}
