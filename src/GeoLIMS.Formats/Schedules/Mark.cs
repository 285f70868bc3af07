using GeoLIMS.Formats.Ground;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Formats.Schedules;

internal enum MarkKind
{
    No,

    /// <summary>A word such as "yes".</summary>
    Yes,
    Tick,
    Circle,

    /// <summary>The letter x, which nearly always means yes.</summary>
    LetterX,

    /// <summary>The sign ×, which means no in Japan, and often yes elsewhere.</summary>
    Cross,
    Count,

    /// <summary>Any other text or number.</summary>
    Other,
}

/// <summary>What is written where a sample's row meets a test's column.</summary>
/// <param name="Count">How many tests the mark asks for, if it means yes.</param>
internal readonly record struct Mark(MarkKind Kind, int Count = 1)
{
    /// <summary>True for a sign or a word that may mean yes. Unlike a number, it can hardly be a measurement.</summary>
    public bool IsSign => Kind is not (MarkKind.No or MarkKind.Count or MarkKind.Other);

    public static Mark Read(string cell)
    {
        // A variation selector only asks for the coloured form of the sign before it.
        var text = Numerals.Fold(cell).TrimEnd('\uFE0E', '\uFE0F').ToUpperInvariant();
        return text switch
        {
            "" or "-" or "—" or "―" or "‐" or "ー" or "☐" or "□" => new Mark(MarkKind.No, 0),
            "N" or "NO" or "N/A" or "FALSE" or "無" or "なし" or "不要" or "いいえ" => new Mark(MarkKind.No, 0),
            "Y" or "YES" or "TRUE" or "有" or "あり" or "要" or "はい" => new Mark(MarkKind.Yes),
            "✓" or "✔" or "☑" or "✅" or "√" or "レ" => new Mark(MarkKind.Tick),
            "○" or "◯" or "〇" or "●" or "◎" or "⭕" => new Mark(MarkKind.Circle),
            "X" or "☒" => new Mark(MarkKind.LetterX),
            "×" or "✕" or "✖" or "✗" or "✘" or "❌" => new Mark(MarkKind.Cross),
            _ => ReadCount(text),
        };
    }

    private static Mark ReadCount(string text)
    {
        var number = GroundValues.ParseNumber(text);
        if (number is not (>= 0 and <= ScheduledTest.MaxCount) || !double.IsInteger(number.Value))
        {
            return new Mark(MarkKind.Other, 0);
        }

        return new Mark(number == 0 ? MarkKind.No : MarkKind.Count, (int)number);
    }
}
