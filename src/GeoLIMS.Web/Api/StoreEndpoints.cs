using System.ComponentModel;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Receiving;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using GeoLIMS.Web.Hosting;
using GeoLIMS.Web.Receiving;
using GeoLIMS.Web.Shell;
using GeoLIMS.Web.Testing.DataFiles;
using Microsoft.AspNetCore.Http.HttpResults;

namespace GeoLIMS.Web.Api;

/// <summary>Samples' labels, their attachments, and the store.</summary>
internal static class StoreEndpoints
{
    private const string Pdf = "application/pdf";
    private const string Papers = "a4-21 (the default), a4-24, roll-62x29 or roll-89x36.";

    public static void Map(RouteGroupBuilder routes)
    {
        routes.MapGet("/store", ListStore).Describe("list_store", "List the samples in the store, by place.");
        routes.MapPost("/store/place", Move).Describe("set_store_place", "Set the place of samples. Null empties it.");
        routes
            .MapPost("/store/keep-until", SetKeepUntil)
            .Describe("set_keep_until", "Set the date until which samples are kept. Null empties it.");
        routes
            .MapPost("/store/dispose", DisposeOf)
            .Describe("dispose_of_samples", "Record a disposal. The answer warns of open orders.");
        routes
            .MapPost("/store/undo-disposal", UndoDisposal)
            .Describe("undo_disposal", "Undo the disposal of samples. It needs a reason.");

        routes
            .MapGet("/samples/{id:guid}/label", GetLabel)
            .ProducesFile(Pdf)
            .Describe("get_sample_label", "Download a sample's label.");
        routes
            .MapGet("/projects/{id:guid}/labels", GetProjectLabels)
            .ProducesFile(Pdf)
            .Describe("get_project_labels", "Download the labels of a project's samples.");

        routes.MapGet("/attachments", ListAttachments).Describe("list_attachments", "List samples' photos and files.");
        routes.MapGet("/attachments/{id:guid}", GetAttachment).Describe("get_attachment", "Get a file's details.");
        routes
            .MapGet("/attachments/{id:guid}/raw", AttachmentRoutes.Download)
            .ProducesFile("application/octet-stream")
            .Describe("get_attached_file", "Download an attachment, unchanged.");
        routes
            .MapPost("/samples/{id:guid}/attachments", Attach)
            .AcceptsFile()
            .Describe("attach_file", "Attach a photo or another file of up to 25 MB. You can repeat the call.");
    }

    private static Task<PageJson<SampleJson>> ListStore(
        [AsParameters] Paging paging,
        [Description("due, unplaced or disposed. Without it, every sample that is kept.")] string? view,
        string? place,
        Guid? project,
        SampleStore store
    )
    {
        if (view is not (null or "due" or "unplaced" or "disposed"))
        {
            var message = new Text(
                "view must be due, unplaced or disposed.",
                "view には due・unplaced・disposed のいずれかを指定してください。"
            );
            throw new BadInputException("invalid-input", message, nameof(view));
        }

        return paging.Load(store.List, SampleJson.From, ("view", view), ("place", place), ("project", project));
    }

    private static Task<StoreChangeJson> Move(JsonBody<PlaceInput> body, HttpContext http, SampleStore store) =>
        Change(body, http, store.Move);

    private static Task<StoreChangeJson> SetKeepUntil(
        JsonBody<KeepUntilInput> body,
        HttpContext http,
        SampleStore store
    ) => Change(body, http, store.SetKeepUntil);

    private static Task<StoreChangeJson> DisposeOf(JsonBody<DisposalInput> body, HttpContext http, SampleStore store) =>
        Change(body, http, store.DisposeOf);

    private static Task<StoreChangeJson> UndoDisposal(JsonBody<StoreInput> body, HttpContext http, SampleStore store) =>
        Change(body, http, store.UndoDisposal);

    private static async Task<StoreChangeJson> Change<T>(
        JsonBody<T> body,
        HttpContext http,
        Func<Caller, IReadOnlyList<Guid>, Draft, Task> change
    )
        where T : StoreInput
    {
        var draft = body.ToDraft();
        await change(http.User.AsCaller(), body.Value.SampleIds, draft);
        return new StoreChangeJson(MessageJson.From(draft.Confirmation.Warnings, http.Request.Language()));
    }

    private static async Task<FileContentHttpResult> GetLabel(
        Guid id,
        [Description(Papers)] string? paper,
        HttpContext http,
        SampleLabels labels,
        SiteAddress site
    )
    {
        var pdf = await labels.ForSamples(http.User.AsCaller(), [id], LabelDraft(paper), site.Value);
        return TypedResults.File(pdf, Pdf, "label.pdf");
    }

    private static async Task<FileContentHttpResult> GetProjectLabels(
        Guid id,
        [Description(Papers)] string? paper,
        [Description("The first lab number to print.")] int? from,
        [Description("The last lab number to print.")] int? to,
        HttpContext http,
        SampleLabels labels,
        SiteAddress site
    )
    {
        var draft = LabelDraft(paper);
        draft[LabelFields.From] = $"{from}";
        draft[LabelFields.To] = $"{to}";
        var pdf = await labels.ForProject(http.User.AsCaller(), id, draft, site.Value);
        return TypedResults.File(pdf, Pdf, "labels.pdf");
    }

    private static Draft LabelDraft(string? paper) =>
        new() { [LabelFields.Paper] = paper ?? LabelFields.Papers[0].Name };

    private static Task<PageJson<AttachmentJson>> ListAttachments(
        [AsParameters] Paging paging,
        Guid? sample,
        SampleFiles files
    ) => paging.Load(files.List, AttachmentJson.From, ("sample", sample));

    private static async Task<AttachmentJson> GetAttachment(Guid id, HttpContext http, SampleFiles files) =>
        AttachmentJson.From(await files.Get(http.User.AsCaller(), id));

    private static async Task<Created<AttachmentJson>> Attach(
        Guid id,
        [Description("The file's name.")] string name,
        HttpContext http,
        SampleFiles files
    )
    {
        var attachedId = await files.Attach(
            http.User.AsCaller(),
            id,
            name,
            http.UploadedFile(name),
            http.RequestAborted
        );
        return RestApi.Created("attachments", attachedId, await GetAttachment(attachedId, http, files));
    }
}
