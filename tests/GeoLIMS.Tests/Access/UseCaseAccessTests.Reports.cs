using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Reviewing.Tables;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Tests.Fixtures;
using GeoLIMS.Tests.Reports;

namespace GeoLIMS.Tests.Access;

// Equipment, review and reports, where the lab's own roles differ too.
public sealed partial class UseCaseAccessTests
{
    private static readonly string[] ForTheManager =
    [
        UseCase<ReportingSetup>(nameof(ReportingSetup.Edit)),
        UseCase<ReportingSetup>(nameof(ReportingSetup.SetLogo)),
        UseCase<ReportingSetup>(nameof(ReportingSetup.SetOwnApproval)),
        UseCase<SigningKeys>(nameof(SigningKeys.Install)),
        UseCase<SigningKeys>(nameof(SigningKeys.GenerateNew)),
    ];

    private static readonly string[] ForReviewers =
    [
        UseCase<ReviewSteps>(nameof(ReviewSteps.Approve)),
        UseCase<ReviewSteps>(nameof(ReviewSteps.Return)),
        UseCase<ReviewSteps>(nameof(ReviewSteps.ApproveMany)),
        UseCase<ReviewSteps>(nameof(ReviewSteps.ReturnMany)),
        UseCase<ReportRegister>(nameof(ReportRegister.Edit)),
        UseCase<ReportSigning>(nameof(ReportSigning.Preview)),
        UseCase<ReportRegister>(nameof(ReportRegister.Discard)),
        UseCase<ReportRegister>(nameof(ReportRegister.CreateDraft)),
        UseCase<ReportSigning>(nameof(ReportSigning.Sign)),
        UseCase<ReportRegister>(nameof(ReportRegister.Amend)),
        UseCase<ReportSigning>(nameof(ReportSigning.Withdraw)),
    ];

    [Theory]
    [InlineData(nameof(Role.Technician))]
    [InlineData(nameof(Role.Reviewer))]
    public async Task A_technician_does_not_approve_or_certify_and_only_the_manager_sets_reports_up(string role)
    {
        var full = await FullLab.New();
        var staff = await full.Lab.Site.Join(full.Lab.Manager, full.Lab.Id, Enum.Parse<Role>(role));

        var refused = OnReports(full).Select(call => call.Name).Except(await Allowed(OnReports(full), staff, full));

        Assert.Equal(role == nameof(Role.Reviewer) ? ForTheManager : [.. ForReviewers, .. ForTheManager], refused);
    }

    private static List<UseCaseCall> OnReports(FullLab full)
    {
        var lab = full.Lab;
        var made = full.Reports;
        var all = new ListQuery();
        UseCaseCall Of<T>(Expression<Func<T, Caller, Task>> call)
            where T : notnull => UseCaseCall.Of(lab.Get<T>(), call);

        var filled = new Draft
        {
            [RecordFields.Name] = "E",
            [AccountFields.Kind] = "Rig",
            [EquipmentFields.CalibratedOn] = Certification.Day,
            [EquipmentFields.ValidUntil] = Certification.Day,
            [TestingFields.TestedOn] = Certification.Day,
            [ReviewFields.Comment] = "A test of access.",
            [ReportFields.WithdrawnBecause] = "A test of access.",
        }.Attaching(ReportFields.KeyFile, "lab.p12", LabCertificate.Pkcs12(""));
        var picked = Certification.ReportDraftOf([made.Approval]);
        Func<Draft> instrument = () => lab.Get<EquipmentRegister>().Get(lab.Manager, made.Instrument).Result.ToDraft();
        Func<Draft> settings = () => lab.Get<ReportingSetup>().Get(lab.Manager, lab.Id).Result.Settings.ToDraft();
        Func<Draft> newestDraft = () =>
            lab.Get<ReportRegister>()
                .List(lab.Manager, all.Where("state", "draft"))
                .Result.Rows[0]
                .ToDraft()
                .With(AccountFields.CurrentPassword, Person.Password);
        Func<Guid> step = () => lab.ReviewStepId(made.Submitted).Result;
        return
        [
            Of<EquipmentRegister>((service, caller) => service.List(caller, all)),
            Of<EquipmentRegister>((service, caller) => service.Get(caller, made.Instrument)),
            Of<EquipmentRegister>((service, caller) => service.Add(caller, lab.Id, filled)),
            Of<EquipmentRegister>((service, caller) => service.Edit(caller, instrument())),
            Of<EquipmentRegister>((service, caller) => service.Calibrate(caller, made.Instrument, filled)),
            Of<EquipmentRegister>((service, caller) => service.Certificate(caller, made.Calibration)),
            Of<TestRegister>((service, caller) => service.StaffAndEquipmentFor(caller, full.Sample, null)),
            Of<Reviews>((service, caller) => service.Queue(caller, all)),
            Of<Reviews>((service, caller) => service.GetStatus(caller, made.Submitted)),
            Of<Reviews>((service, caller) => service.FindNext(caller, step())),
            Of<ReviewTables>((service, caller) => service.GetOverview(caller, ReviewStage.Approved, null)),
            Of<ReviewTables>((service, caller) => service.Get(caller, full.Project, "vane", ReviewStage.Approved, 1)),
            Of<ReviewSteps>((service, caller) => service.Submit(caller, made.Unsubmitted, filled)),
            Of<ReviewSteps>((service, caller) => service.Approve(caller, step(), filled)),
            Of<ReviewSteps>((service, caller) => service.Return(caller, step(), filled)),
            Of<ReviewSteps>((service, caller) => service.SubmitMany(caller, new[] { made.Submitted }, filled)),
            Of<ReviewSteps>((service, caller) => service.ApproveMany(caller, new[] { step() }, filled)),
            Of<ReviewSteps>((service, caller) => service.ReturnMany(caller, new[] { step() }, filled)),
            Of<ReportRegister>((service, caller) => service.List(caller, all)),
            Of<ReportRegister>((service, caller) => service.Get(caller, made.Issued.Id)),
            Of<ReportRegister>((service, caller) => service.ListCandidates(caller, full.Project, null)),
            Of<ReportRegister>((service, caller) => service.Edit(caller, newestDraft())),
            Of<ReportSigning>((service, caller) => service.Preview(caller, made.Draft)),
            Of<ReportRegister>((service, caller) => service.Discard(caller, made.Draft)),
            Of<ReportRegister>((service, caller) => service.CreateDraft(caller, full.Project, picked)),
            Of<ReportSigning>((service, caller) => service.Sign(caller, newestDraft(), lab.Site.Address)),
            Of<ReportRegister>((service, caller) => service.Amend(caller, made.Issued.Id, picked)),
            Of<ReportSigning>((service, caller) => service.Withdraw(caller, made.Issued.Id, filled)),
            Of<ReportDownloads>((service, caller) => service.GetPdf(caller, made.Issued.Id)),
            Of<ReportDownloads>((service, caller) => service.GetBundle(caller, made.Issued.Id)),
            Of<ClientPortal>((service, caller) => service.GetProgress(caller, full.Project)),
            Of<ReportingSetup>((service, caller) => service.Get(caller, lab.Id)),
            Of<ReportingSetup>((service, caller) => service.GetLogo(caller, lab.Id)),
            Of<ReportingSetup>((service, caller) => service.Edit(caller, lab.Id, settings())),
            Of<ReportingSetup>((service, caller) => service.SetLogo(caller, lab.Id, filled)),
            Of<ReportingSetup>((service, caller) => service.SetOwnApproval(caller, lab.Id, false, filled)),
            Of<SigningKeys>((service, caller) => service.List(caller, lab.Id)),
            Of<SigningKeys>((service, caller) => service.Install(caller, lab.Id, filled)),
            Of<SigningKeys>((service, caller) => service.GenerateNew(caller, lab.Id)),
        ];
    }
}
