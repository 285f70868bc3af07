using System.Globalization;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Lab.Equipment;

/// <summary>
/// Gives a test the constants of its instruments, from their calibrations on the day of the test. The test keeps them
/// as its own inputs, so a later calibration changes no result.
/// </summary>
public static class CalibratedInputs
{
    /// <summary>Whether some kind of instrument has constants that this method takes.</summary>
    public static bool AreTakenBy(Method method) => Enum.GetValues<InstrumentKind>().Any(kind => Takes(method, kind));

    /// <exception cref="BadInputException">A typed value differs, or two instruments give one.</exception>
    internal static async Task<TestSettings> Complete(LabContext db, Test test, TestSettings setup)
    {
        // A lab's own method is not in the catalogue, and takes no constants.
        var method = MethodCatalogue.All.FirstOrDefault(each => each.Name == setup.Method);
        if (method is null || test.EquipmentIds.Length == 0 || !AreTakenBy(method))
        {
            return setup;
        }

        var day = test.TestedOn ?? db.TodayIn(test.LabId);
        var instruments = await EquipmentRegister.UsedBy(db, [test]);
        return setup with { Inputs = Complete(method, instruments.Values, day, setup.Inputs) };
    }

    /// <param name="instruments">With their calibrations.</param>
    /// <exception cref="BadInputException">A typed value differs, or two instruments give one.</exception>
    internal static Dictionary<string, string> Complete(
        Method method,
        IEnumerable<Instrument> instruments,
        DateOnly day,
        IReadOnlyDictionary<string, string> typed
    )
    {
        var inputs = typed.WithoutBlanks();
        foreach (var alike in instruments.Where(each => Takes(method, each.Kind)).GroupBy(each => each.Kind))
        {
            var instrument = alike.Count() == 1 ? alike.First() : throw SeveralOf(alike.Key);
            var constants = instrument.LastCalibrationBy(day)?.Constants;
            var problems = new List<Problem>();
            foreach (var input in alike.Key.Constants())
            {
                var value = constants?.GetValueOrDefault(input.Name);
                if (value is not null && !inputs.TryAdd(input.Name, value) && Differs(input, inputs[input.Name], value))
                {
                    problems.Add(NotAsCalibrated(input, instrument, value));
                }
            }

            BadInputException.ThrowIfAny(problems);
        }

        return inputs;
    }

    private static bool Takes(Method method, InstrumentKind kind) => kind.Constants().Any(method.Inputs.Contains);

    // A value that cannot be read is left for the method to refuse.
    private static bool Differs(NumberInput input, string typed, string calibrated) =>
        Measurement.TryParse(typed, input.Quantity, out var value, out _)
        && Math.Abs(value - double.Parse(calibrated, CultureInfo.InvariantCulture)) > 1e-9;

    private static Problem NotAsCalibrated(NumberInput input, Instrument instrument, string value) =>
        input.ProblemWith(
            "differs-from-calibration",
            new Text(
                $"the calibration of {instrument.Title} gives {value}. Leave this empty to use that value.",
                $"{instrument.Title} の校正値は {value} です。この欄を空欄にすると、校正値を使います。"
            )
        );

    private static BadInputException SeveralOf(InstrumentKind kind) =>
        TestingFields.Equipment.ToException(
            "several-instruments",
            new Text(
                $"choose only one of the kind \"{kind.Label().En}\", because the test takes its constants.",
                $"校正値を計算に使うため、「{kind.Label().Ja}」は1つだけ選んでください。"
            )
        );
}
