using System.Text.Json.Nodes;

namespace Millwright.Server.Api.OpenApi;

/// <summary>Small pieces of JSON Schema.</summary>
internal static class Schemas
{
    public static JsonObject Reference(string name) => new() { ["$ref"] = $"#/components/schemas/{name}" };

    public static JsonObject OfType(params string[] types) =>
        new() { ["type"] = types is [var only] ? only : new JsonArray([.. types.Select(type => JsonValue.Create(type))]) };

    public static string[] TypesOf(JsonNode schema) => schema["type"] switch
    {
        JsonArray types => [.. types.GetValues<string>()],
        { } type => [(string)type!],
        null => [],
    };

    /// <summary>
    /// A value in one of two forms. From <c>oneOf</c>, NSwag would keep the first form alone and fail on an answer in the
    /// second. This says the same to a validator, and gives a client a value that can hold either.
    /// </summary>
    public static JsonObject Either(JsonObject one, JsonObject other, string? description)
    {
        var either = new JsonObject { ["if"] = one, ["else"] = other };
        if (description is not null)
            either.Insert(0, "description", description);
        return either;
    }

    public static bool AllowsNull(JsonNode schema) => TypesOf(schema).Contains("null")
        || (schema["else"] is { } other && AllowsNull(other))
        || (schema["oneOf"] is JsonArray forms && forms.Any(form => AllowsNull(form!)));

    public static JsonObject OrNull(JsonObject schema)
    {
        if (AllowsNull(schema) || schema.ContainsKey("const"))
            return schema;
        if (schema.ContainsKey("$ref"))
            return new JsonObject { ["oneOf"] = new JsonArray(OfType("null"), schema) };
        if (schema["else"] is JsonObject other)
        {
            schema["else"] = OrNull(other.DeepClone().AsObject());
            return schema;
        }

        schema["type"] = OfType([.. TypesOf(schema), "null"])["type"]!.DeepClone();
        schema["enum"]?.AsArray().Add(null);
        return schema;
    }
}
