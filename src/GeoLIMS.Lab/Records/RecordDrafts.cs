namespace GeoLIMS.Lab.Records;

public static class RecordDrafts
{
    /// <summary>Makes a draft with every editable field of a record of any type.</summary>
    public static Draft ToDraft(this Record record) =>
        record switch
        {
            Accounts.Organisation organisation => organisation.ToDraft(),
            Containers.Container container => container.ToDraft(),
            Equipment.Instrument instrument => instrument.ToDraft(),
            Orders.Order order => Orders.OrderForm.ToDraft(order),
            Orders.Suite suite => suite.ToDraft(),
            OwnMethods.OwnMethod method => method.ToDraft(),
            Projects.Borehole borehole => borehole.ToDraft(),
            Projects.Project project => project.ToDraft(),
            Projects.Sample sample => sample.ToDraft(),
            Reports.Report report => report.ToDraft(),
            Reports.ReportSettings settings => settings.ToDraft(),
            Rounds.Remedies.CorrectiveAction action => action.ToDraft(),
            Rounds.Round round => round.ToDraft(),
            Schedules.TestName name => name.ToDraft(),
            GeoLIMS.Lab.Testing.TestSeries.Series series => series.ToDraft(),
            GeoLIMS.Lab.Testing.Specimens.Specimen specimen => specimen.ToDraft(),
            GeoLIMS.Lab.Testing.Tests.Test test => test.ToDraft(),
            Worksheets.Worksheet sheet => sheet.ToDraft(),
            _ => throw new ArgumentException($"No form edits a {record.GetType().Name}.", nameof(record)),
        };
}
