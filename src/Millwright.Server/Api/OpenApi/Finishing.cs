using System.Text.Json.Nodes;

namespace Millwright.Server.Api.OpenApi;

/// <summary>Makes the framework's draft of the document true to the real answers, and fit for generating a client.</summary>
internal static class Finishing
{
    /// <summary>Lets a body through the routing whatever its type. The document does not list it.</summary>
    public const string AnyType = "*/*";

    private const string Refusal = "ProblemDetails";
    private const string RefusalType = "application/problem+json";

    // Open to further fields, as RFC 9457 has it.
    private const string RefusalSchema = """
        {
          "type": "object",
          "description": "Why a request was refused.",
          "properties": {
            "type": { "type": "string" },
            "title": { "type": "string" },
            "status": { "type": "integer", "format": "int32" },
            "detail": { "type": "string", "description": "The cause, in words for the user." },
            "faults": { "type": "array", "items": { "$ref": "#/components/schemas/InputFault" } }
          },
          "required": ["status", "detail"]
        }
        """;

    private const string FaultSchema = """
        {
          "type": "object",
          "description": "Something wrong with the input.",
          "additionalProperties": false,
          "properties": {
            "file": { "type": ["string", "null"] },
            "place": { "type": "string", "description": "Such as a cell, or a line and the path of a field." },
            "cause": { "type": "string" }
          },
          "required": ["place", "cause"]
        }
        """;

    public static void Apply(JsonObject document)
    {
        var schemas = document["components"]!["schemas"]!.AsObject();
        foreach (var (_, record) in schemas)
            FinishRecord(record!.AsObject());
        foreach (var (name, schema) in FileSchemas.Components())
            schemas[name] = schema;
        schemas[Refusal] = JsonNode.Parse(RefusalSchema);
        schemas[nameof(InputFault)] = JsonNode.Parse(FaultSchema);

        // The framework's tags are the names of classes.
        document.Remove("tags");
        foreach (var (path, calls) in document["paths"]!.AsObject())
        {
            foreach (var (_, call) in calls!.AsObject())
                FinishCall(call!.AsObject(), area: path.Split('/')[3]);
        }
    }

    private static void FinishRecord(JsonObject record)
    {
        // A property says for itself whether it may be null.
        if (record["enum"] is JsonArray words)
        {
            words.RemoveAll(word => word is null);
            record["type"] = "string";
        }

        if (record["properties"] is not JsonObject fields)
            return;
        foreach (var (name, field) in fields.ToList())
        {
            if (field is JsonObject marked && (string?)marked[RecordSchemas.ShapeMark] is { } shape)
                fields[name] = Schemas.OrNull(FileSchemas.Of(Enum.Parse<Shape>(shape)));
        }

        // Some answers leave out what is null.
        record["required"]?.AsArray().RemoveAll(name => fields[(string)name!] is JsonObject field && Schemas.AllowsNull(field));
        if (record["required"] is JsonArray and [])
            record.Remove("required");
    }

    private static void FinishCall(JsonObject call, string area)
    {
        call["tags"] = new JsonArray(area);
        call["requestBody"]?["content"]?.AsObject().Remove(AnyType);
        var answers = call["responses"]!.AsObject();
        answers["default"] = new JsonObject
        {
            ["description"] = "Any other refusal, such as 401, 403 or 503.",
            ["content"] = new JsonObject { [RefusalType] = new JsonObject { ["schema"] = Schemas.Reference(Refusal) } },
        };
        foreach (var (type, media) in answers.SelectMany(answer => answer.Value!["content"]?.AsObject() ?? []))
        {
            if (type is not ("application/json" or RefusalType or "text/plain"))
                media!["schema"] = new JsonObject { ["type"] = "string", ["format"] = "binary" };
        }
    }
}
