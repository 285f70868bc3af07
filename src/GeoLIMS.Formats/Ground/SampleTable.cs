using GeoLIMS.Formats.Schedules;
using GeoLIMS.Formats.Tables;
using GeoLIMS.Reduction;

namespace GeoLIMS.Formats.Ground;

/// <summary>Reads a table of samples: as a schedule if it asks for tests, and otherwise as a plain list.</summary>
internal sealed class SampleTable(Stream content, TableOptions options, CancellationToken cancellation)
{
    /// <exception cref="BadInputException">The table is neither.</exception>
    public Investigation Read()
    {
        try
        {
            return ReadScheduleOrList();
        }
        catch (BadInputException fault) when (fault.Problems[0].Code is "missing-channel" or "not-text")
        {
            throw UnknownFormat();
        }
    }

    private static Investigation NewList() => new() { Format = GroundFormats.SampleList };

    private static BadInputException UnknownFormat() =>
        new(
            "unknown-format",
            new Text(
                "the file is not AGS, a Japanese delivery, or a list of samples. A list or a schedule needs a "
                    + "header row with \"Sample reference\" and at least one other column from the template.",
                "AGS・電子納品・試料一覧のいずれでもありません。"
                    + "試料一覧と試験依頼書には、「試料番号」とテンプレートの他の列を1つ以上含む見出し行が必要です。"
            )
        );

    // A list can have a column such as "Contaminated", filled with "yes" and "unknown", that only looks like a test's.
    // So a fault in a schedule refuses the table only if it cannot be read as a list either.
    private Investigation ReadScheduleOrList()
    {
        var investigation = NewList();
        try
        {
            if (ScheduleTableReader.TryRead(content, options, investigation, cancellation))
            {
                return investigation;
            }
        }
        catch (BadInputException fault)
        {
            if (TryReadList() is not { } list)
            {
                throw;
            }

            list.Schedule.MarkUnreadable(fault.Problems);
            return list;
        }

        return ReadList(investigation);
    }

    private Investigation ReadList(Investigation investigation)
    {
        content.Position = 0;
        SampleListReader.Read(content, options, investigation, cancellation);
        return investigation;
    }

    private Investigation? TryReadList()
    {
        try
        {
            return ReadList(NewList());
        }
        catch (BadInputException)
        {
            return null;
        }
    }
}
