using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Reduction;
using GeoLIMS.Tests.Fixtures;

namespace GeoLIMS.Tests.Access;

public sealed partial class UseCaseAccessTests
{
    private static List<UseCaseCall> OnWorksheets(FullLab full)
    {
        const string method = "particle-density";
        var lab = full.Lab;
        UseCaseCall Of<T>(Expression<Func<T, Caller, Task>> call)
            where T : notnull => UseCaseCall.Of(lab.Get<T>(), call);
        var sheet = full.WorksheetSpecimen.WorksheetId;
        var specimen = full.WorksheetSpecimen.Id;
        var all = new ListQuery();
        var why = TestLab.Because("A test of access.");
        var noInputs = new Dictionary<string, string>();
        var empty = new NewWorksheet(lab.Id, method, [], new Draft().With(WorksheetFields.TestedOn, Certification.Day));
        CellEdit[] edits = [new CellEdit(Guid.NewGuid(), specimen, Row: 1, "temperature", "20")];
        Guid[] specimens = [specimen];
        Func<Draft> saved = () => lab.Get<WorksheetRegister>().Get(lab.Manager, sheet).Result.Sheet.ToDraft();
        Func<string> labNumber = () => $"{lab.Get<SampleRegister>().Get(lab.Manager, full.Sample).Result.LabNumber}";

        // The manager gives the order a waiting test by taking its specimen off, and then puts it back.
        return
        [
            Of<WorksheetRegister>((service, caller) => service.List(caller, all)),
            Of<WorksheetRegister>((service, caller) => service.Get(caller, sheet)),
            Of<WorksheetRegister>((service, caller) => service.FindForTest(caller, full.Test.Id)),
            Of<WorksheetRegister>((service, caller) => service.Edit(caller, saved(), noInputs)),
            Of<WorksheetPrinting>(
                (service, caller) => service.Print(caller, sheet, lab.Site.Address, Language.English)
            ),
            Of<WorksheetEntry>((service, caller) => service.Save(caller, sheet, edits)),
            Of<WorksheetFinishing>((service, caller) => service.Finish(caller, sheet, null, true)),
            Of<WorksheetFinishing>((service, caller) => service.Reopen(caller, sheet, specimen, why)),
            Of<WorksheetRows>((service, caller) => service.AddRow(caller, sheet, specimen, 1)),
            Of<WorksheetRows>((service, caller) => service.RemoveRow(caller, sheet, specimen, 2, why)),
            Of<WorksheetRows>((service, caller) => service.TakeOff(caller, sheet, specimens, why)),
            Of<WorksheetStart>((service, caller) => service.ListWaiting(caller, lab.Id, method, all)),
            Of<WorksheetRows>((service, caller) => service.AddSample(caller, sheet, labNumber())),
            Of<WorksheetStart>((service, caller) => service.GetChoices(caller, lab.Id, all)),
            Of<WorksheetStart>((service, caller) => service.Suggest(caller, lab.Id, method)),
            Of<WorksheetStart>((service, caller) => service.Start(caller, empty)),
        ];
    }
}
