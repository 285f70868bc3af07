using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Receiving;

/// <summary>A project's boreholes by name. It notices a second spelling of one borehole.</summary>
internal sealed class BoreholeNames
{
    private readonly Dictionary<string, Borehole> exact = [];
    private readonly Dictionary<string, Borehole> same = [];
    private readonly Dictionary<string, Borehole> similar = [];

    public BoreholeNames(IEnumerable<Borehole> boreholes)
    {
        foreach (var borehole in boreholes)
        {
            Remember(borehole);
        }
    }

    public static SampleFinding LooksLike(string name, Borehole alike, Field field) =>
        SampleFinding.Doubt(
            field,
            "similar-borehole",
            new Text(
                $"\"{name}\" looks like the borehole \"{alike.Name}\", but it will be a separate borehole.",
                $"「{name}」は孔「{alike.Name}」に似ていますが、別の孔になります。"
            )
        );

    public void Remember(Borehole borehole)
    {
        exact.TryAdd(borehole.Name, borehole);
        same.TryAdd(Spelling.Same(borehole.Name), borehole);
        similar.TryAdd(Spelling.Similar(borehole.Name), borehole);
    }

    /// <summary>Ignores case and character width, unless a borehole has exactly this name.</summary>
    public Borehole? Find(string name) => exact.GetValueOrDefault(name) ?? same.GetValueOrDefault(Spelling.Same(name));

    public Borehole? FindSimilar(string name) => similar.GetValueOrDefault(Spelling.Similar(name));

    /// <summary>Checks the name for another borehole. The database itself refuses exactly the same name.</summary>
    public SampleFinding? Check(string name, Field field)
    {
        if (Find(name) is { } existing)
        {
            var cause = new Text(
                $"the project already has this borehole, written as \"{existing.Name}\".",
                $"この孔は「{existing.Name}」の表記ですでに登録されています。"
            );
            return existing.Name == name ? null : SampleFinding.Refusal(field, "borehole-spelling", cause);
        }

        return FindSimilar(name) is { } alike ? LooksLike(name, alike, field) : null;
    }
}
