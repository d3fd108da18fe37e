using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Millwright.Server.Api;

/// <summary>What the OpenAPI document cannot tell from the handlers.</summary>
internal static class Description
{
    public static void Map(WebApplication app) => app.MapOpenApi("/api/{documentName}/openapi.json");

    public static void Configure(OpenApiOptions options) => options.AddDocumentTransformer((document, _, _) =>
    {
        document.Info = new OpenApiInfo
        {
            Title = "Millwright",
            Version = "1",
            Description = "Plans production and preventive maintenance together."
        };
        (document.Components ??= new()).SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
        {
            ["token"] = new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "bearer",
                Description = "Where the server has an access token."
            },
        };
        document.Security = [new(), new() { [new OpenApiSecuritySchemeReference("token", document)] = [] }];
        document.Paths["/api/v1/problems"].Operations![HttpMethod.Post].RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = ((string[])["application/json", ProblemRoutes.WorkbookType, "text/csv", "multipart/form-data"])
                .ToDictionary(type => type, _ => new OpenApiMediaType()),
        };
        return Task.CompletedTask;
    });

    /// <summary>A POST that makes something, and takes an idempotency key.</summary>
    public static RouteHandlerBuilder Makes(this RouteHandlerBuilder route, int status, string summary) =>
        route.Produces<Receipt>(status).ProducesProblem(413).ProducesProblem(422).WithSummary(summary)
            .AddOpenApiOperationTransformer((operation, _, _) =>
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

    /// <summary>The same, with a body that the handler reads by itself, whatever content type the caller has named.</summary>
    public static RouteHandlerBuilder Makes<TBody>(this RouteHandlerBuilder route, int status, string summary) =>
        route.Makes(status, summary)
            .AddOpenApiOperationTransformer(async (operation, context, cancellation) => operation.RequestBody = new OpenApiRequestBody
            {
                Content = new Dictionary<string, OpenApiMediaType>
                {
                    ["application/json"] =
                new() { Schema = await context.GetOrCreateSchemaAsync(typeof(TBody), null, cancellation) }
                },
            });
}
