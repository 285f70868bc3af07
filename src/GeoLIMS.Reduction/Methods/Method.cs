namespace GeoLIMS.Reduction.Methods;

/// <summary>A test method. Forms, validation, the command line and result pages are all made from what it says of itself.</summary>
internal abstract class Method
{
    public abstract string Name { get; }

    /// <summary>Rises whenever the method's numbers change.</summary>
    public abstract string Version { get; }

    public abstract Text Title { get; }

    public abstract Text Summary { get; }

    public abstract Text Source { get; }

    public abstract IReadOnlyList<InputGroup> InputGroups { get; }

    public abstract IReadOnlyList<ChannelGroup> ChannelGroups { get; }

    public abstract IReadOnlyList<Result> Results { get; }

    public abstract IReadOnlyList<FigureKind> Figures { get; }

    public IEnumerable<Input> Inputs => InputGroups.SelectMany(group => group.Inputs);

    public IEnumerable<Channel> Channels => ChannelGroups.SelectMany(group => group.Channels);

    /// <summary>Reads typed inputs and finds every fault that shows without the readings themselves.</summary>
    /// <exception cref="BadInputException">An input is missing, unreadable, out of range or at odds with another.</exception>
    public InputValues Accept(IReadOnlyDictionary<string, string> typed, IReadOnlyCollection<Channel> channels)
    {
        var inputs = InputValues.Parse(this, typed);
        BadInputException.ThrowIfAny([.. Conflicts(inputs, channels)]);
        return inputs;
    }

    /// <exception cref="BadInputException">The readings hold nothing that this method can reduce.</exception>
    public abstract Outcome Reduce(InputValues inputs, Readings readings);

    /// <summary>Faults among inputs that are each valid alone, given the channels that the file has.</summary>
    protected virtual IEnumerable<Problem> Conflicts(InputValues inputs, IReadOnlyCollection<Channel> channels) => [];
}
