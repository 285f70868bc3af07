using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Reduction;

namespace GeoLIMS.Web.Reviewing;

internal static class SubmissionForm
{
    private static readonly Field TestDate = TestingFields.TestedOn with
    {
        Required = true,
        Help = new Text("This date is used for the tests that have no date yet.", "試験日が未入力の試験に適用します。"),
    };

    /// <summary>The form asks for a test date only if a test has none.</summary>
    public static Field[] Fields(IEnumerable<ReviewDetails> results)
    {
        var hasUndatedTest = results.SelectMany(result => result.UnsubmittedTests).Any(test => test.TestedOn is null);
        return hasUndatedTest ? [TestDate, ReviewFields.Comment] : [ReviewFields.Comment];
    }
}
