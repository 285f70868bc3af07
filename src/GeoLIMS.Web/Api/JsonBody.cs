using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;
using Microsoft.AspNetCore.Http.Metadata;

namespace GeoLIMS.Web.Api;

/// <summary>
/// A request's JSON. It is read strictly, because a misspelt name would otherwise lose its value with no error. It is
/// parsed only when the route asks for it, so that bad JSON is reported like any other bad input.
/// </summary>
internal sealed class JsonBody<T>(byte[] json)
    : IBindableFromHttpContext<JsonBody<T>>,
        IEndpointParameterMetadataProvider
{
    private const int MaxBytes = 1 << 20;

    /// <exception cref="BadInputException">The body is too large, or is not JSON of this shape.</exception>
    public T Value => field ??= Parse();

    public static async ValueTask<JsonBody<T>?> BindAsync(HttpContext context, ParameterInfo parameter)
    {
        // One extra byte shows whether the body is over the limit.
        var buffer = new byte[Math.Min(context.Request.ContentLength ?? MaxBytes, MaxBytes) + 1];
        var length = await context.Request.Body.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false);
        return new JsonBody<T>(buffer[..length]);
    }

    public static void PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        builder.Metadata.Add(new AcceptsMetadata(["application/json"], typeof(T)));

    /// <summary>The form of a new record, filled with the values in the body.</summary>
    public Draft ToDraft() => ApplyTo(new Draft());

    /// <summary>
    /// Writes the values in the body into a record's form. Each property of <typeparamref name="T"/> has the name of
    /// the field that it fills. A field that the body omits keeps its value, and null empties a field.
    /// </summary>
    public Draft ApplyTo(Draft draft)
    {
        draft.Confirmation.OnlyWarns = true;
        var body = Value;
        var givenNames = JsonElement.Parse(json).EnumerateObject().Select(member => member.Name).ToHashSet();
        foreach (var property in typeof(T).GetProperties())
        {
            var jsonName = property.GetCustomAttribute<JsonPropertyNameAttribute>()!.Name;
            if (!givenNames.Contains(jsonName))
            {
                continue;
            }

            var value = property.GetValue(body);
            if (property.Name == nameof(ChangeInput.Revision) && value is int revision)
            {
                draft.Revision = revision;
            }

            draft.With([KeyValuePair.Create(property.Name, FormText.From(value))]);
        }

        return draft;
    }

    private static BadInputException InvalidJson(string path) =>
        new(
            "invalid-json",
            new Text(
                $"The JSON cannot be read at {path}. The name is unknown or repeated, its value has the wrong type, "
                    + "a required name is missing, or the text is not JSON. See /openapi/v1.json.",
                $"JSON の {path} を読み取れません。名前が不明か重複している、値の型が違う、必須項目がない、"
                    + "または JSON ではありません。/openapi/v1.json を参照してください。"
            ),
            path.TrimStart('$', '.')
        );

    private T Parse()
    {
        if (json.Length > MaxBytes)
        {
            var message = new Text("The request is larger than 1 MB.", "リクエストが 1 MB を超えています。");
            throw new BadInputException("file-too-large", message);
        }

        try
        {
            return JsonSerializer.Deserialize<T>(json, RestApi.StrictJson) ?? throw InvalidJson("$");
        }
        catch (JsonException fault)
        {
            throw InvalidJson(fault.Path ?? "$");
        }
    }
}
