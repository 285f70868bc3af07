using GeoLIMS.Lab.Containers;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Tests.Fixtures;

internal static class ContainerEntry
{
    public static Draft Row(
        string number,
        string tare,
        ContainerKind kind = ContainerKind.Tin,
        string weighedOn = Certification.Day
    ) =>
        new()
        {
            [ContainerFields.Number] = number,
            [ContainerFields.Tare] = tare,
            [ContainerFields.Kind] = $"{kind}",
            [ContainerFields.WeighedOn] = weighedOn,
        };

    public static Task<IReadOnlyList<Container>> Weigh(this TestLab lab, params Draft[] rows) =>
        lab.Get<ContainerRegister>().Weigh(lab.Technician, lab.Id, rows);
}
