using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Reduction.Methods;

/// <summary>Inputs that a form shows together. It folds away a group that most tests leave alone.</summary>
internal sealed record InputGroup(Text Title, IReadOnlyList<Input> Inputs, bool Folded = false);

internal abstract record Input(string Name, Text Label)
{
    public string? Symbol { get; init; }

    public Text? Help { get; init; }

    public bool Required { get; init; }

    /// <summary>The input matters only when this channel is read, and a form hides it otherwise.</summary>
    public Channel? OnlyWith { get; init; }

    /// <summary>True of what is measured on each specimen, which must never be copied from another.</summary>
    public bool PerSpecimen { get; init; }

    public Problem Fault(string code, Text cause) =>
        new(code, new($"{Notation.Plain(Label.En)} ({Name}): {cause.En}", $"{Notation.Plain(Label.Ja)}（{Name}）: {cause.Ja}"), Name);
}

internal sealed record NumberInput(string Name, Text Label, Quantity Quantity, ValidRange Range) : Input(Name, Label)
{
    public double? Default { get; init; }
}

internal sealed record ChoiceInput(string Name, Text Label, IReadOnlyList<Choice> Choices) : Input(Name, Label)
{
    public string? Default { get; init; }

    /// <summary>What making no choice means, where there is no default.</summary>
    public Text? Unset { get; init; }
}

internal sealed record Choice(string Name, Text Label);

internal sealed record TextInput(string Name, Text Label) : Input(Name, Label)
{
    public const int MaxLength = 1000;
}
