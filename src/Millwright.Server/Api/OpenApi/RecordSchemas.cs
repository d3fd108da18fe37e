using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Millwright.Analysis;

namespace Millwright.Server.Api.OpenApi;

/// <summary>Adds to the schema of a record what its JSON has besides its properties.</summary>
internal static class RecordSchemas
{
    /// <summary>Holds the <see cref="Shape"/> of raw JSON, until <see cref="Finishing"/> puts in its schema.</summary>
    public const string ShapeMark = "x-shape";

    /// <summary>What <see cref="DataFile"/> writes as a whole, and so gives a format.</summary>
    private static readonly Type[] DataFiles =
    [
        typeof(Explanation), typeof(Simulation), typeof(PlanRoutes.ReplanChanges), typeof(PlanComparison),
        typeof(DeliveryPromise), typeof(Advice), typeof(CalendarBaseline), typeof(WearFits),
    ];

    /// <summary>What is added to an answer in the spelling of the files.</summary>
    private static readonly (Type Owner, string Name, Shape Shape)[] Enclosures =
    [
        (typeof(DeliveryPromise), "problem", Shape.Problem),
        (typeof(PromisedDate), "plan", Shape.Schedule),
        (typeof(TriedRemedy), "events", Shape.Events),
    ];

    public static Task Complete(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancellation)
    {
        if (ShapeOf(context.JsonPropertyInfo) is { } shape)
            Mark(schema, shape);
        else if (schema.Properties is { } fields)
            AddFields(fields, context.JsonTypeInfo);
        return Task.CompletedTask;
    }

    private static Shape? ShapeOf(JsonPropertyInfo? property) => property?.CustomConverter is NeedsConverter
        ? Shape.Needs
        : property?.AttributeProvider?.GetCustomAttributes(inherit: false).OfType<ShapedAttribute>().FirstOrDefault()?.Shape;

    private static OpenApiSchema Mark(OpenApiSchema schema, Shape shape)
    {
        schema.Extensions ??= new Dictionary<string, IOpenApiExtension>();
        schema.Extensions[ShapeMark] = new JsonNodeExtension(JsonValue.Create(shape.ToString()));
        return schema;
    }

    private static void AddFields(IDictionary<string, IOpenApiSchema> fields, JsonTypeInfo record)
    {
        var instants = record.Properties.Where(property =>
            property.AttributeProvider?.IsDefined(typeof(InstantAttribute), inherit: false) == true);
        foreach (var instant in instants)
        {
            fields[$"{instant.Name}Date"] = new OpenApiSchema
            {
                Type = JsonSchemaType.String | JsonSchemaType.Null,
                Format = "date-time",
                Description = $"'{instant.Name}' on the plant's clocks, where the problem has dates.",
            };
        }

        if (DataFiles.Contains(record.Type))
            fields["format"] = new OpenApiSchema { Type = JsonSchemaType.String };
        foreach (var (_, name, shape) in Enclosures.Where(enclosure => enclosure.Owner == record.Type))
            fields[name] = Mark(new OpenApiSchema(), shape);
    }
}
