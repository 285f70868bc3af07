using System.Security.Claims;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Web.Shell;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace GeoLIMS.Web.Api;

/// <summary>Samples and their specimens.</summary>
internal static class SampleEndpoints
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes.MapGet("/samples", ListSamples).Describe("list_samples", "List samples.");
        routes.MapGet("/samples/{id:guid}", GetSample).Describe("get_sample", "Get a sample.");
        routes
            .MapPost("/projects/{id:guid}/samples", CreateSample)
            .Describe("create_sample", "Create a sample. It needs a reference, and a depth if it has a borehole.");
        routes
            .MapPatch("/samples/{id:guid}", ChangeSample)
            .Describe("change_sample", "Change the given fields of a sample. Null empties a field.");

        routes.MapGet("/specimens", ListSpecimens).Describe("list_specimens", "List specimens.");
        routes.MapGet("/specimens/{id:guid}", GetSpecimen).Describe("get_specimen", "Get a specimen.");
        routes
            .MapPost("/samples/{id:guid}/specimens", CreateSpecimen)
            .Describe("create_specimen", "Register a specimen before it is tested.");
        routes
            .MapPatch("/specimens/{id:guid}", ChangeSpecimen)
            .Describe("change_specimen", "Rename a specimen, or move it to another series.");
    }

    private static Task<PageJson<SampleJson>> ListSamples(
        [AsParameters] Paging paging,
        Guid? project,
        Guid? borehole,
        string? reference,
        [FromQuery(Name = "lab_number")] int? labNumber,
        SampleRegister samples
    ) =>
        paging.Load(
            samples.List,
            SampleJson.From,
            ("project", project),
            ("borehole", borehole),
            ("reference", reference),
            ("from-number", labNumber),
            ("to-number", labNumber)
        );

    private static async Task<SampleJson> GetSample(Guid id, ClaimsPrincipal user, SampleRegister samples) =>
        SampleJson.From(await samples.Get(user.AsCaller(), id));

    private static async Task<Created<SampleJson>> CreateSample(
        Guid id,
        JsonBody<SampleInput> body,
        HttpContext http,
        SampleRegister samples
    )
    {
        var draft = body.ToDraft();
        var sampleId = await samples.Add(http.User.AsCaller(), id, draft);
        return RestApi.Created("samples", sampleId, await SavedSample(sampleId, draft, http, samples));
    }

    private static async Task<SampleJson> ChangeSample(
        Guid id,
        JsonBody<SampleInput> body,
        HttpContext http,
        SampleRegister samples
    )
    {
        var sample = await samples.Get(http.User.AsCaller(), id);
        var draft = body.ApplyTo(sample.ToDraft());
        await samples.Edit(http.User.AsCaller(), draft);
        return await SavedSample(id, draft, http, samples);
    }

    private static async Task<SampleJson> SavedSample(Guid id, Draft draft, HttpContext http, SampleRegister samples)
    {
        var sample = await GetSample(id, http.User, samples);
        return sample with { Warnings = MessageJson.From(draft.Confirmation.Warnings, http.Request.Language()) };
    }

    private static Task<PageJson<SpecimenJson>> ListSpecimens(
        [AsParameters] Paging paging,
        Guid? sample,
        Guid? series,
        SpecimenRegister specimens
    ) => paging.Load(specimens.List, SpecimenJson.From, ("sample", sample), ("series", series));

    private static async Task<SpecimenJson> GetSpecimen(Guid id, ClaimsPrincipal user, SpecimenRegister specimens) =>
        SpecimenJson.From(await specimens.Get(user.AsCaller(), id));

    private static async Task<Created<SpecimenJson>> CreateSpecimen(
        Guid id,
        JsonBody<SpecimenInput> body,
        ClaimsPrincipal user,
        SpecimenRegister specimens
    )
    {
        var specimenId = await specimens.Add(user.AsCaller(), id, body.ToDraft());
        return RestApi.Created("specimens", specimenId, await GetSpecimen(specimenId, user, specimens));
    }

    private static async Task<SpecimenJson> ChangeSpecimen(
        Guid id,
        JsonBody<SpecimenInput> body,
        ClaimsPrincipal user,
        SpecimenRegister specimens
    )
    {
        var specimen = await specimens.Get(user.AsCaller(), id);
        await specimens.Edit(user.AsCaller(), body.ApplyTo(specimen.ToDraft()));
        return await GetSpecimen(id, user, specimens);
    }
}
