using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.OpenApi;

namespace Millwright.Server.Api.OpenApi;

/// <summary>Names the records' schemas. Left to itself, the framework gives two types of one name a single schema.</summary>
internal sealed class SchemaNames
{
    private readonly Dictionary<string, Type> owners = [];

    /// <summary>Null for a schema that is written where it is used.</summary>
    public string? Of(JsonTypeInfo info)
    {
        var type = Nullable.GetUnderlyingType(info.Type) ?? info.Type;
        if (IsRaw(type) || OpenApiOptions.CreateDefaultSchemaReferenceId(info) is not { } name)
            return null;
        if (type == typeof(ProblemJson) || type == typeof(ScheduleJson))
            return FileSchemas.NameOf(type == typeof(ProblemJson) ? Shape.Problem : Shape.Schedule);

        // These two are spelt as in a schedule file, so they share its schemas.
        if (type == typeof(ScheduledOperation) || type == typeof(ScheduledMaintenance))
            return name;
        var area = type.DeclaringType?.Name ?? type.Namespace?.Split('.')[^1];
        lock (owners)
        {
            return new[] { name, $"{name}Record", $"{area}{name}" }.First(candidate =>
                !FileSchemas.Names.Contains(candidate) && (owners.TryAdd(candidate, type) || owners[candidate] == type));
        }
    }

    private static bool IsRaw(Type type) =>
        type == typeof(JsonElement) || type == typeof(Stream) || type.IsAssignableTo(typeof(JsonNode));
}
