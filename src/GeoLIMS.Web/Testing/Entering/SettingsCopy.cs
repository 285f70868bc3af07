using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Web.Forms;

namespace GeoLIMS.Web.Testing.Entering;

/// <summary>Fills a new test's form from an earlier test of the same method.</summary>
internal static class SettingsCopy
{
    public static Text ButtonLabel(Test earlier)
    {
        var name = earlier.Specimen.FullName;
        return new Text($"Same settings as {name}", $"{name} と同じ設定にする");
    }

    /// <summary>Copies the equipment, and the inputs that stay the same from test to test.</summary>
    public static void CopySettingsFrom(this Form form, Test earlier, Guid sampleId)
    {
        if (form.Fields.Contains(TestingFields.Equipment))
        {
            form.Draft[TestingFields.Equipment] = Draft.Format(earlier.EquipmentIds);
        }

        form.InputDraft.CopyFrom(earlier, sampleId);
    }
}
