using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reporting;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Tests.Bench;
using GeoLIMS.Tests.Certificates;

namespace GeoLIMS.Tests.Access;

// Equipment, review and reports, where the lab's own roles differ too.
public sealed partial class UseCaseAccessTests
{
    private static readonly string[] ForTheManager =
    [
        "ReportingSetup.Edit",
        "ReportingSetup.SetLogo",
        "ReportingSetup.SetOwnApproval",
        "SigningKeys.Install",
        "SigningKeys.MakeNew",
    ];

    private static readonly string[] ForReviewers =
    [
        "ReviewSteps.Approve",
        "ReviewSteps.Return",
        "ReportRegister.Edit",
        "Certifying.Preview",
        "ReportRegister.Discard",
        "ReportRegister.Start",
        "Certifying.Sign",
        "ReportRegister.Amend",
        "Certifying.Withdraw",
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

    private static List<Call> OnReports(FullLab full)
    {
        var (lab, made, all) = (full.Lab, full.Reports, new ListQuery());
        Call Of<T>(Expression<Func<T, Caller, Task>> call)
            where T : notnull => Call.Of(lab.Get<T>(), call);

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
        var picked = Certification.Picking([made.Approval]);
        Func<Draft> instrument = () => lab.Get<EquipmentRegister>().Get(lab.Manager, made.Instrument).Result.ToDraft();
        Func<Draft> settings = () => lab.Get<ReportingSetup>().Get(lab.Manager, lab.Id).Result.Settings.ToDraft();
        Func<Draft> newestDraft = () =>
            lab.Get<ReportRegister>()
                .List(lab.Manager, all.Where("state", "draft"))
                .Result.Rows[0]
                .ToDraft()
                .With(AccountFields.CurrentPassword, Person.Password);
        Func<Guid> step = () => lab.Step(made.Submitted).Result;
        return
        [
            Of<EquipmentRegister>((them, caller) => them.List(caller, all)),
            Of<EquipmentRegister>((them, caller) => them.Get(caller, made.Instrument)),
            Of<EquipmentRegister>((them, caller) => them.Add(caller, lab.Id, filled)),
            Of<EquipmentRegister>((them, caller) => them.Edit(caller, instrument())),
            Of<EquipmentRegister>((them, caller) => them.Calibrate(caller, made.Instrument, filled)),
            Of<EquipmentRegister>((them, caller) => them.Certificate(caller, made.Calibration)),
            Of<TestRegister>((them, caller) => them.WorkshopFor(caller, full.Sample, null)),
            Of<Reviews>((them, caller) => them.Queue(caller, all)),
            Of<Reviews>((them, caller) => them.StandingOf(caller, made.Submitted)),
            Of<ReviewSteps>((them, caller) => them.Submit(caller, made.Unsubmitted, filled)),
            Of<ReviewSteps>((them, caller) => them.Approve(caller, step(), filled)),
            Of<ReviewSteps>((them, caller) => them.Return(caller, step(), filled)),
            Of<ReportRegister>((them, caller) => them.List(caller, all)),
            Of<ReportRegister>((them, caller) => them.Get(caller, made.Issued.Id)),
            Of<ReportRegister>((them, caller) => them.Candidates(caller, full.Project, null)),
            Of<ReportRegister>((them, caller) => them.Edit(caller, newestDraft())),
            Of<Certifying>((it, caller) => it.Preview(caller, made.Draft)),
            Of<ReportRegister>((them, caller) => them.Discard(caller, made.Draft)),
            Of<ReportRegister>((them, caller) => them.Start(caller, full.Project, picked)),
            Of<Certifying>((it, caller) => it.Sign(caller, newestDraft(), lab.Site.Address)),
            Of<ReportRegister>((them, caller) => them.Amend(caller, made.Issued.Id, picked)),
            Of<Certifying>((it, caller) => it.Withdraw(caller, made.Issued.Id, filled)),
            Of<ReportDownloads>((them, caller) => them.Pdf(caller, made.Issued.Id)),
            Of<ReportDownloads>((them, caller) => them.Evidence(caller, made.Issued.Id)),
            Of<Portal>((it, caller) => it.ProgressOf(caller, full.Project)),
            Of<ReportingSetup>((it, caller) => it.Get(caller, lab.Id)),
            Of<ReportingSetup>((it, caller) => it.LogoOf(caller, lab.Id)),
            Of<ReportingSetup>((it, caller) => it.Edit(caller, lab.Id, settings())),
            Of<ReportingSetup>((it, caller) => it.SetLogo(caller, lab.Id, filled)),
            Of<ReportingSetup>((it, caller) => it.SetOwnApproval(caller, lab.Id, false, filled)),
            Of<SigningKeys>((them, caller) => them.Of(caller, lab.Id)),
            Of<SigningKeys>((them, caller) => them.Install(caller, lab.Id, filled)),
            Of<SigningKeys>((them, caller) => them.MakeNew(caller, lab.Id)),
        ];
    }
}
