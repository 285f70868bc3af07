using GeoLIMS.Lab.Access;
using GeoLIMS.Reduction;

namespace GeoLIMS.Web.Shell;

/// <summary>Answers a use case's refusal as problem details, in the user's language, and keeps a lab's data out of caches.</summary>
internal sealed class RefusalFilter : IEndpointFilter
{
    public async ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var language = context.HttpContext.Request.Language();
        context.HttpContext.Response.Headers.CacheControl = "no-store";
        try
        {
            return await next(context);
        }
        catch (RefusedException refusal)
        {
            var status = refusal.Reason switch
            {
                Refusal.NotFound => StatusCodes.Status404NotFound,
                Refusal.NotAllowed => StatusCodes.Status403Forbidden,
                _ => StatusCodes.Status409Conflict,
            };
            return TypedResults.Problem(refusal.Explanation.In(language), statusCode: status);
        }
        catch (BadInputException fault)
        {
            var status = fault.Problems[0].Code == "file-too-large" ? StatusCodes.Status413PayloadTooLarge : StatusCodes.Status400BadRequest;
            return TypedResults.Problem(string.Join(' ', fault.Problems.Select(problem => problem.Message.In(language))), statusCode: status);
        }
    }
}
