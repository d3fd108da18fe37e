using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Millwright.Server.Api.OpenApi;

namespace Millwright.Server.Api;

/// <summary>Serves the OpenAPI document, and lets a route say what its handler does not show.</summary>
internal static class Description
{
    private const string Version = "v1";

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public static void Configure(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = new SchemaNames().Of;
        options.AddSchemaTransformer(RecordSchemas.Complete);
        options.AddDocumentTransformer((document, _, _) =>
        {
            Introduce(document);
            return Task.CompletedTask;
        });
    }

    public static void Map(WebApplication app)
    {
        var finished = new Lazy<Task<string>>(() => Write(app.Services));
        app.MapGet($"/api/{Version}/openapi.json", async (HttpRequest request) =>
        {
            var document = JsonNode.Parse(await finished.Value)!;
            document["servers"] = new JsonArray(new JsonObject { ["url"] = $"{request.Scheme}://{request.Host}/" });
            return Results.Text(document.ToJsonString(Indented), "application/json", Encoding.UTF8);
        }).ExcludeFromDescription();
    }

    /// <summary>The name becomes that of the method in a generated client, so it must stay once it is released.</summary>
    public static RouteHandlerBuilder Named(this RouteHandlerBuilder route, string name, string summary) =>
        route.WithName(name).WithSummary(summary);

    /// <summary>A POST that makes a problem or a run, and takes an idempotency key.</summary>
    public static RouteHandlerBuilder Makes(this RouteHandlerBuilder route, int status) =>
        route.Produces<Receipt>(status).ProducesProblem(413).TakesKey();

    /// <summary>A POST that takes an idempotency key.</summary>
    public static RouteHandlerBuilder TakesKey(this RouteHandlerBuilder route) =>
        route.ProducesProblem(422).AddOpenApiOperationTransformer((operation, _, _) =>
        {
            (operation.Parameters ??= []).Add(new OpenApiParameter
            {
                Name = Intake.KeyHeader,
                In = ParameterLocation.Header,
                Description = "The same request with the same key gets the same answer, and makes nothing new.",
                Schema = new OpenApiSchema { Type = JsonSchemaType.String },
            });
            return Task.CompletedTask;
        });

    /// <summary>A JSON body that the handler reads by itself, whatever content type the caller has named.</summary>
    public static RouteHandlerBuilder Takes<TBody>(this RouteHandlerBuilder route, bool isOptional = false)
        where TBody : notnull => route.Accepts<TBody>(isOptional, "application/json", Finishing.AnyType);

    /// <summary>A form with files, of which the first is required. A field called "files" takes several.</summary>
    public static RouteHandlerBuilder TakesFiles(this RouteHandlerBuilder route, params string[] fields) =>
        route.ProducesProblem(413).AddOpenApiOperationTransformer((operation, _, _) =>
        {
            var form = new OpenApiSchema
            {
                Type = JsonSchemaType.Object,
                Required = new HashSet<string> { fields[0] },
                Properties = fields.ToDictionary(field => field, IOpenApiSchema (field) => field == "files"
                    ? new OpenApiSchema { Type = JsonSchemaType.Array, Items = FormFile(isOptional: false) }
                    : FormFile(isOptional: field != fields[0])),
            };
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Content = new Dictionary<string, OpenApiMediaType> { ["multipart/form-data"] = new() { Schema = form } },
            };
            return Task.CompletedTask;
        });

    // NSwag's client demands every file of a form, unless it may be null.
    private static OpenApiSchema FormFile(bool isOptional) =>
        new() { Type = isOptional ? JsonSchemaType.String | JsonSchemaType.Null : JsonSchemaType.String, Format = "binary" };

    private static async Task<string> Write(IServiceProvider services)
    {
        var draft = await services.GetRequiredKeyedService<IOpenApiDocumentProvider>(Version).GetOpenApiDocumentAsync();
        var document = JsonNode.Parse(await draft.SerializeAsJsonAsync(OpenApiSpecVersion.OpenApi3_1))!.AsObject();
        Finishing.Apply(document);
        return document.ToJsonString();
    }

    private static void Introduce(OpenApiDocument document)
    {
        document.Info = new OpenApiInfo
        {
            Title = "Millwright",
            Version = "1",
            Description = "Plans production and preventive maintenance together.",
        };
        (document.Components ??= new()).SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
        {
            ["token"] = new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "bearer",
                Description = "An API key or the access token, where the server asks who calls.",
            },
        };
        document.Security = [new(), new() { [new OpenApiSecuritySchemeReference("token", document)] = [] }];
    }
}
