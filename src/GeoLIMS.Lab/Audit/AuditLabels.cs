using GeoLIMS.Formats.Ground;
using GeoLIMS.Interlab.Entries;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Containers;
using GeoLIMS.Lab.Equipment;
using GeoLIMS.Lab.Exchange;
using GeoLIMS.Lab.Orders;
using GeoLIMS.Lab.OwnMethods;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Reports;
using GeoLIMS.Lab.Reviewing;
using GeoLIMS.Lab.Rounds;
using GeoLIMS.Lab.Rounds.Blindness;
using GeoLIMS.Lab.Rounds.Certificates;
using GeoLIMS.Lab.Rounds.Entering;
using GeoLIMS.Lab.Rounds.Loading;
using GeoLIMS.Lab.Rounds.Material;
using GeoLIMS.Lab.Rounds.Remedies;
using GeoLIMS.Lab.Rounds.Results;
using GeoLIMS.Lab.Schedules;
using GeoLIMS.Lab.Testing;
using GeoLIMS.Lab.Testing.Calculations;
using GeoLIMS.Lab.Testing.DataFiles;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Lab.Testing.TestSeries;
using GeoLIMS.Lab.Worksheets;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;
using GeoLIMS.Reduction.Stages;
using GeoLIMS.Reduction.Units;

namespace GeoLIMS.Lab.Audit;

/// <summary>The audit trail stores names from the code. This class gives their labels for users.</summary>
public static class AuditLabels
{
    // These classes are read by reflection, so their fields must be public. If two fields have the same name, the
    // first one gives the label.
    private static readonly Type[] FieldClasses =
    [
        typeof(RecordFields),
        typeof(AccountFields),
        typeof(UnitFields),
        typeof(ProjectFields),
        typeof(TestingFields),
        typeof(RoundFields),
        typeof(RulesForm),
        typeof(LoadingFields),
        typeof(QuestionnaireForm),
        typeof(TwoFactorFields),
        typeof(EquipmentFields),
        typeof(ContainerFields),
        typeof(ReviewFields),
        typeof(ReportFields),
        typeof(ExchangeFields),
        typeof(TokenFields),
        typeof(MaterialFields),
        typeof(CorrectiveActionFields),
        typeof(OwnMethodFields),
        typeof(WorksheetFields),
        typeof(OrderFields),
        typeof(SuiteFields),
        typeof(ScheduleFields),
        typeof(ReceivingFields),
    ];

    private static readonly Dictionary<string, Text> Labels = CollectLabels();

    /// <summary>The stored names that have a label.</summary>
    public static IEnumerable<string> Fields => Labels.Keys;

    /// <param name="method">The record's method, because two methods can use one name for different things.</param>
    public static Text Label(string field, Method? method = null) =>
        FindMethodLabel(field, method)
        ?? Labels.GetValueOrDefault(field)
        ?? FindSourceLabel(field, method)
        ?? FindTargetLabel(field)
        ?? Text.Verbatim(field);

    /// <returns>The choice that applies when the field is left empty, or null if the field has no default.</returns>
    public static Text? DefaultValue(string field, Method? method)
    {
        if (FindInput(field, method) is ChoiceInput { Default: { } name })
        {
            return Value(field, name, method);
        }

        return null;
    }

    /// <summary>Translates a stored value. A value that has no translation is shown as it is stored.</summary>
    public static Text Value(string field, string value, Method? method) =>
        FindInputChoice(field, value, method)
        ?? FindWorksheetColumn(field, value, method)
        ?? FindEnumLabel(field, value)
        ?? FindRuleChoice(field, value)
        ?? FindOtherValue(field, value)
        ?? Text.Verbatim(value);

    public static Text Headline(AuditEntry entry)
    {
        var type = RecordType(entry.RecordType);
        var action = DescribeAction(entry);
        if (entry.RecordTitle.Length == 0)
        {
            return new Text($"{type.En} {action.En}", $"{type.Ja}を{action.Ja}");
        }

        return new Text($"{type.En} {entry.RecordTitle} {action.En}", $"{type.Ja}「{entry.RecordTitle}」を{action.Ja}");
    }

    public static Text RecordType(string type) =>
        type switch
        {
            nameof(Organisation) => new Text("Organisation", "組織"),
            nameof(User) => new Text("Account", "アカウント"),
            ChainMaintenance.SecretRecordType => new Text("The server's secret", "サーバーの秘密鍵"),
            nameof(Membership) => new Text("Membership of", "メンバー"),
            nameof(AccountLink) => new Text("Link for", "リンク"),
            nameof(Project) => new Text("Project", "業務"),
            nameof(Borehole) => new Text("Borehole", "ボーリング孔"),
            nameof(Sample) => new Text("Sample", "試料"),
            nameof(SampleFile) => new Text("Attachment", "添付ファイル"),
            nameof(Order) => new Text("Order", "試験依頼"),
            nameof(Suite) => new Text("Suite", "試験セット"),
            nameof(Worksheet) => new Text("Worksheet", "ワークシート"),
            nameof(WorksheetSpecimen) => new Text("Worksheet's sample", "ワークシートの試料"),
            nameof(WorksheetReading) => new Text("Reading for", "測定値"),
            nameof(Series) => new Text("Series", "シリーズ"),
            nameof(Specimen) => new Text("Specimen", "供試体"),
            nameof(Test) => new Text("Test", "試験"),
            nameof(Upload) => new Text("Upload", "アップロード"),
            nameof(StoredReduction) => new Text("Calculation", "計算"),
            nameof(OwnMethod) => new Text("Own method", "独自の試験方法"),
            nameof(Instrument) => new Text("Equipment", "機器"),
            nameof(Container) => new Text("Container", "容器"),
            nameof(Calibration) => new Text("Calibration", "校正"),
            nameof(RigProfile) => new Text("Saved settings", "記憶した設定"),
            nameof(Import) => new Text("Import", "取込み"),
            nameof(Schedule) => new Text("Schedule", "試験依頼書"),
            nameof(TestName) => new Text("Client's test name", "依頼者側の試験名"),
            nameof(SuppliedResult) => new Text("Supplied result", "他機関の結果"),
            nameof(Alias) => new Text("Alias", "別名"),
            nameof(AccessToken) => new Text("Token", "トークン"),
            nameof(Review) => new Text("Review of", "照査"),
            nameof(ReportSettings) => new Text("Report settings", "報告書の設定"),
            nameof(SigningKey) => new Text("Signing certificate", "署名用証明書"),
            nameof(Report) => new Text("Report", "報告書"),
            nameof(Download) => new Text("Copy of report", "報告書の写し"),
            nameof(Round) => new Text("Round robin", "一斉試験"),
            nameof(Participant) => new Text("Participant", "参加機関"),
            nameof(CodeLookup) => new Text("Code", "コード"),
            nameof(RoundImport) => new Text("Table", "表"),
            nameof(RoundDownload) => new Text("File", "ファイル"),
            nameof(EntryCorrection) => new Text("Result of", "結果"),
            nameof(RoundEntry) => new Text("Entry", "報告"),
            nameof(ParticipationCertificate) => new Text("Certificate of participation", "参加証明書"),
            nameof(CorrectiveAction) => new Text("Cause and remedy for level", "原因と是正処置"),
            nameof(Publication) => new Text("Publication", "公表版"),
            _ => Text.Verbatim(type),
        };

    private static Dictionary<string, Text> CollectLabels()
    {
        var labels = new Dictionary<string, Text>();
        var members = FieldClasses.SelectMany(type => type.GetFields());
        foreach (var field in members.Select(member => member.GetValue(null)).OfType<Field>())
        {
            labels.TryAdd(field.Name, field.Label);
        }

        foreach (var input in MethodCatalogue.All.SelectMany(method => method.Inputs))
        {
            labels.TryAdd($"{nameof(Test.Inputs)}.{input.Name}", input.Label);
            labels.TryAdd($"{nameof(Calibration.Constants)}.{input.Name}", input.Label);
            labels.TryAdd($"{nameof(Test.Origins)}.{input.Name}", OriginLabel(input));
        }

        foreach (var channel in MethodCatalogue.All.SelectMany(ChannelsOfEveryStage))
        {
            labels.TryAdd($"{nameof(Test.Columns)}.{channel.Name}", ColumnLabel(channel));
        }

        foreach (var heading in ResultGroups.All.SelectMany(group => group.Headings))
        {
            labels.TryAdd($"{nameof(SuppliedResult.Values)}.{heading.Code}", heading.LabelWithUnit);
        }

        return labels;
    }

    private static IEnumerable<Channel> ChannelsOfEveryStage(Method method)
    {
        var stageGroups = method.StageKinds.SelectMany(kind => kind.ChannelGroups);
        return method.ChannelGroups.Concat(stageGroups).SelectMany(group => group.Channels);
    }

    private static Text OriginLabel(Input input) => new($"{input.Label.En}, taken from", $"{input.Label.Ja}の引用元");

    private static Text ColumnLabel(Channel channel) => new($"Column: {channel.Label.En}", $"列: {channel.Label.Ja}");

    private static Text? FindMethodLabel(string field, Method? method) =>
        field.Split('.', 2) switch
        {
            [nameof(Test.UploadId)] when method is { IsEntered: true } => TestingFields.AttachedSheet.Label,
            [nameof(Test.Inputs), var name] => method?.FindInput(name)?.Label,
            [nameof(Test.Origins), var name] when method?.FindInput(name) is { } input => OriginLabel(input),
            [nameof(Test.Columns), var name] when FindChannel(name, method) is { } channel => ColumnLabel(channel),
            _ => null,
        };

    private static Channel? FindChannel(string name, Method? method) =>
        method is null ? null : ChannelsOfEveryStage(method).FirstOrDefault(channel => channel.Name == name);

    private static Input? FindInput(string field, Method? method) =>
        field.Split('.', 2) is [nameof(Test.Inputs), var name] ? method?.FindInput(name) : null;

    // A field of a further file or grid is stored as "OtherSources.stage.field".
    private static Text? FindSourceLabel(string field, Method? method)
    {
        if (field.Split('.', 3) is not [nameof(Test.OtherSources), var stage, var part])
        {
            return null;
        }

        if (StageId.Parse(method?.StageKinds ?? [], stage) is not { } known)
        {
            return Label(part, method).PrefixedWith(Text.Verbatim(stage));
        }

        return Label(part, method!.Reading(stage)).PrefixedWith(known.Title);
    }

    // A round's target for one level is stored as "name:level".
    private static Text? FindTargetLabel(string field)
    {
        var parts = field.Split(':', 2);
        if (parts.Length != 2)
        {
            return null;
        }

        var target = RulesForm.LevelFields.Concat(MaterialFields.Audited).FirstOrDefault(each => each.Name == parts[0]);
        return target?.ForLevel(parts[1]).Label;
    }

    private static Text? FindInputChoice(string field, string value, Method? method)
    {
        if (FindInput(field, method) is not ChoiceInput input)
        {
            return null;
        }

        return Choice.Among(input.Choices, value)?.Label;
    }

    private static Text? FindWorksheetColumn(string field, string value, Method? method) =>
        field == nameof(WorksheetReading.ColumnName) && method is not null
            ? new WorksheetLayout(method)
                .ColumnsNamed([value])
                .Select(column => Notation.Plain(column.Label))
                .FirstOrDefault()
            : null;

    // Several records have a "State" or a "Kind". The first enum that has the value gives the label.
    private static Text? FindEnumLabel(string field, string value) =>
        field switch
        {
            nameof(Membership.Role) when Enum.TryParse<Role>(value, out var role) => role.Label(),
            nameof(Organisation.Kind) when Enum.TryParse<OrganisationKind>(value, out var kind) => kind.Label(),
            nameof(StoredReduction.State) when Enum.TryParse<ReductionState>(value, out var state) => state.Label(),
            nameof(Round.State) when Enum.TryParse<RoundState>(value, out var state) => state.Label(),
            nameof(Report.State) when Enum.TryParse<ReportState>(value, out var state) => state.Label(),
            nameof(Review.Stage) when Enum.TryParse<ReviewStage>(value, out var stage) => stage.Label(),
            nameof(Container.Kind) when Enum.TryParse<ContainerKind>(value, out var kind) => kind.Label(),
            nameof(Instrument.Kind) when Enum.TryParse<InstrumentKind>(value, out var kind) => kind.Label(),
            nameof(Order.Priority) when Enum.TryParse<OrderPriority>(value, out var priority) => priority.Label(),
            nameof(Sample.DisposalMethod) when Enum.TryParse<DisposalMethod>(value, out var way) => way.Label(),
            nameof(TestName.Sharing) when Enum.TryParse<Sharing>(value, out var sharing) => sharing.Label(),
            nameof(Download.Part) when Enum.TryParse<ReportPart>(value, out var part) => part.Label(),
            nameof(AccountLink.Purpose) when Enum.TryParse<LinkPurpose>(value, out var purpose) => purpose.Label(),
            _ => null,
        };

    private static Text? FindRuleChoice(string field, string value)
    {
        var choices = RulesForm.Choices.FirstOrDefault(rule => rule.Key.Name == field.Split(':')[0]).Value;
        return choices?.FirstOrDefault(choice => choice.Name == value)?.Label;
    }

    private static Text? FindOtherValue(string field, string value) =>
        field switch
        {
            nameof(Report.Language) when value == nameof(Language.Japanese) => new Text("Japanese", "日本語"),
            nameof(Report.Language) => new Text("English", "英語"),
            nameof(TestName.Match) => NameMatch.Parse(value).Describe(MethodCatalogue.All),
            nameof(Round.Measurand) => FindMeasurandName(value),
            nameof(Suite.Methods) => Text.List(
                Draft.SplitList(value).Select(code => Value(nameof(Test.Method), code, method: null))
            ),
            nameof(TestingFields.DecimalMark) when Enum.TryParse<DecimalMark>(value, out var mark) => DescribeMark(
                mark
            ),
            nameof(Test.Method) => MethodCatalogue.All.FirstOrDefault(method => method.Name == value)?.Title,

            // The trail stores a flag only when it is true.
            nameof(User.IsAdministrator)
            or nameof(User.IsDisabled)
            or nameof(Test.IsSimulated)
            or nameof(Test.IsBeingCorrected)
            or nameof(WorksheetReading.IsFromRegister)
            or nameof(Sample.IsFieldPoint)
            or nameof(User.TwoFactorEnabled)
            or nameof(Organisation.RequiresTwoFactor)
            or nameof(AccountLink.RemovesTwoFactor)
            or nameof(AccessToken.IsReadOnly)
            or nameof(Review.IsOwnWork)
            or nameof(ReportSettings.AllowsOwnApproval)
            or nameof(SigningKey.IsSelfIssued) => new Text("yes", "はい"),
            _ => null,
        };

    private static Text? FindMeasurandName(string value)
    {
        var liquefaction = Measurand.Liquefaction.Name;
        return value == Notation.Plain(liquefaction.En) ? Notation.Plain(liquefaction) : null;
    }

    private static Text DescribeMark(DecimalMark mark) =>
        mark == DecimalMark.Point ? new Text("point", "ピリオド") : new Text("comma", "カンマ");

    private static Text DescribeAction(AuditEntry entry) =>
        entry.Action switch
        {
            AuditAction.Created => DescribeCreation(entry.RecordType),
            AuditAction.Changed => new Text("changed", "変更"),
            AuditAction.Archived => new Text("archived", "アーカイブ"),
            AuditAction.Restored => new Text("restored", "復元"),
            _ => new Text("removed", "削除"),
        };

    private static Text DescribeCreation(string recordType) =>
        recordType switch
        {
            nameof(CodeLookup) => new Text("looked up to see the lab's name", "機関名に照合"),
            nameof(Participant) => new Text("added", "追加"),
            nameof(Download) or nameof(RoundDownload) => new Text("downloaded", "ダウンロード"),
            nameof(WorksheetSpecimen) => new Text("added", "追加"),
            nameof(WorksheetReading) => new Text("recorded", "記録"),
            nameof(EntryCorrection) => new Text("corrected", "訂正"),
            nameof(Review) or nameof(CorrectiveAction) => new Text("recorded", "記録"),
            nameof(ParticipationCertificate) => new Text("issued", "発行"),
            _ => new Text("created", "作成"),
        };
}
