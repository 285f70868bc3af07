using System.Globalization;
using GeoLIMS.Formats.Tables.Cells;
using GeoLIMS.Formats.Tables.ManualEntry;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Lab.Worksheets;

/// <summary>
/// A column of a worksheet. A channel has a cell in every row, and an input has one cell for each specimen. Numbers are
/// always in the standard unit.
/// </summary>
public sealed record WorksheetColumn
{
    /// <summary>Stands in an input's cell for the value that another test of the sample gives.</summary>
    public const string SampleValueSign = "=";

    // An input and a channel of one method can have the same name.
    private const string InputPrefix = "input.";

    private WorksheetColumn() { }

    /// <summary>The name of the channel, or "input." and the name of the input. It is stored.</summary>
    public required string Name { get; init; }

    public required Text Label { get; init; }

    /// <summary>Empty if the column has none.</summary>
    public required string Unit { get; init; }

    public Channel? Channel { get; private init; }

    public ChannelGroup? Group { get; private init; }

    public Input? Input { get; private init; }

    /// <summary>The only values that the column takes. Empty for a column of numbers or free text.</summary>
    public IReadOnlyList<Choice> Choices => (Input as ChoiceInput)?.Choices ?? Channel?.Choices ?? [];

    public bool HoldsNumbers => Input is NumberInput || (Channel is not null && Channel.Quantity != Quantity.Words);

    public bool IsNeededInEveryRow => Group is { Required: true } && !Channel!.MayBeEmpty;

    public bool TakesSampleValue => Input is NumberInput { TakenFrom: not null };

    internal static WorksheetColumn Of(ChannelGroup group, Channel channel) =>
        new()
        {
            Name = channel.Name,
            Label = channel.Label,
            Unit = channel.Quantity.Symbol,
            Channel = channel,
            Group = group,
        };

    internal static WorksheetColumn Of(Input input) =>
        new()
        {
            Name = InputPrefix + input.Name,
            Label = input.Label,
            Unit = input.UnitSymbol,
            Input = input,
        };

    /// <summary>Turns what a person or a balance typed into the cell's value.</summary>
    /// <exception cref="BadInputException">The column cannot take the text.</exception>
    internal string Read(string typed)
    {
        var text = typed.Trim();
        if (text.Length > Cell.MaxNameLength || text.Any(char.IsControl))
        {
            throw Refuse(
                new Text(
                    $"A cell takes one line of at most {Cell.MaxNameLength} characters.",
                    $"セルに入力できるのは、{Cell.MaxNameLength} 文字以内の1行です。"
                )
            );
        }

        if (text.Length == 0)
        {
            return "";
        }

        if (Choices.Count > 0)
        {
            return ReadChoice(text);
        }

        return HoldsNumbers ? ReadNumberOrItsWord(text) : ReadText(text);
    }

    private static BadInputException Refuse(Text cause) => new("invalid-cell", cause);

    private static string ReadNumber(string text, Quantity quantity, ValidRange? range)
    {
        if (BalanceText.IsUnstable(text))
        {
            throw new BadInputException("unstable-reading", BalanceText.Unstable);
        }

        var reading = BalanceText.WithoutStatus(text);
        if (!Measurement.TryRead(reading, quantity, out var written, out var cause))
        {
            throw Refuse(cause);
        }

        if (range?.Contains(written.Value) == false)
        {
            throw Refuse(range.Refusal(reading, quantity));
        }

        return written.AsWritten?.Format(written.Value) ?? written.Value.ToString("G15", CultureInfo.InvariantCulture);
    }

    private string ReadChoice(string text)
    {
        var names = string.Join(", ", Choices.Select(choice => choice.Name));
        return Choice.Among(Choices, text)?.Name
            ?? throw Refuse(
                new Text($"\"{text}\" is not one of: {names}.", $"「{text}」は選択肢（{names}）にありません。")
            );
    }

    private string ReadNumberOrItsWord(string text)
    {
        if (Input is not NumberInput input)
        {
            return Channel!.IsWordForZero(text) ? text : ReadNumber(text, Channel.Quantity, Channel.Range);
        }

        if (TakesSampleValue && Numerals.Fold(text) == SampleValueSign)
        {
            return SampleValueSign;
        }

        return input.IsItsWord(text) ? input.Word : ReadNumber(text, input.Quantity, input.Range);
    }

    // A balance types into whichever cell has the cursor.
    private string ReadText(string text)
    {
        if (Channel is not null && BalanceText.IsWeighing(text))
        {
            throw Refuse(
                new Text(
                    $"\"{text}\" is a mass, but this column takes a name or a number such as A-12.",
                    $"「{text}」は質量です。この列には A-12 のような番号を入力してください。"
                )
            );
        }

        return text;
    }
}
