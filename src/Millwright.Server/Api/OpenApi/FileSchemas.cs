using System.Text.Json.Nodes;

namespace Millwright.Server.Api.OpenApi;

/// <summary>Rewords the JSON schemas of the files, so that a generator makes classes of them that work.</summary>
internal sealed class FileSchemas
{
    private const string Definitions = "#/$defs/";

    /// <summary>Definitions whose own names would be unclear, or would meet others.</summary>
    private static readonly Dictionary<string, string> OtherNames = new()
    {
        ["problem/calendar"] = "ShiftCalendar",
        ["problem/event"] = "ShopEvent",
        ["problem/failure"] = "WearOut",
        ["problem/import"] = "ImportRules",
        ["problem/mapping"] = "ColumnMapping",
        ["problem/periodic"] = "PeriodicStop",
        ["problem/reading"] = "MeterReading",
        ["problem/table"] = "ChangeoverTable",
        ["problem/task"] = "MaintenanceTask",
        ["problem/term"] = "ObjectiveTerm",
        ["problem/wear"] = "ServiceRule",
        ["schedule/maintenance"] = "ScheduledMaintenance",
        ["schedule/operation"] = "ScheduledOperation",
    };

    private readonly string file;
    private readonly JsonObject root;

    private FileSchemas(string file)
    {
        this.file = file;
        using var text = typeof(Problem).Assembly.GetManifestResourceStream($"{file}.schema.json")!;
        root = JsonNode.Parse(text)!.AsObject();
    }

    public static IReadOnlySet<string> Names { get; } = Components().Select(component => component.Name).ToHashSet();

    public static IEnumerable<(string Name, JsonObject Schema)> Components() =>
        new FileSchemas("problem").Records().Concat(new FileSchemas("schedule").Records());

    public static string NameOf(Shape shape) => shape == Shape.Event ? "ShopEvent" : shape.ToString();

    public static JsonObject Of(Shape shape) => shape switch
    {
        Shape.Problem or Shape.Schedule or Shape.Job or Shape.Event => Schemas.Reference(NameOf(shape)),
        Shape.Events => new() { ["type"] = "array", ["items"] = Of(Shape.Event) },
        Shape.Instant => new FileSchemas("problem").Inline("anyInstant", "A time, or a date such as 2027-03-22 06:00."),
        Shape.Duration => new FileSchemas("problem").Inline("duration", "Time units, or text such as 1.5 h."),
        Shape.Needs => new FileSchemas("problem").Inline("groups", "One resource is held from each group."),
        Shape.Start => Schemas.Either(Schemas.OfType("string"), Of(Shape.Schedule), "The id of a run, or a Schedule."),
        Shape.Value => Schemas.Either(
            Schemas.OfType("string"), Schemas.OfType("number", "boolean", "null"), "Text, a number, true or false."),
        Shape.Values => new() { ["type"] = "object", ["additionalProperties"] = Of(Shape.Value) },
        _ => throw new ArgumentOutOfRangeException(nameof(shape)),
    };

    private static string Capital(string name) => char.ToUpperInvariant(name[0]) + name[1..];

    private static bool IsRecord(JsonNode? schema) => schema!["properties"] is not null;

    private IEnumerable<(string Name, JsonObject Schema)> Records() => root["$defs"]!.AsObject()
        .Where(definition => IsRecord(definition.Value))
        .Select(definition => (NameOf(definition.Key), Reword(definition.Value!)))
        .Prepend((Capital(file), Reword(root)));

    private string NameOf(string definition) => OtherNames.GetValueOrDefault($"{file}/{definition}") ?? Capital(definition);

    private JsonObject Inline(string definition, string description) =>
        Reword(new JsonObject { ["$ref"] = Definitions + definition, ["description"] = description });

    private JsonObject Reword(JsonNode original)
    {
        var schema = original.DeepClone().AsObject();
        if ((string?)schema["$ref"] is { } reference)
            return Resolve(reference[Definitions.Length..], schema);
        if (schema["oneOf"] is JsonArray and [{ } one, { } other])
            return Schemas.Either(Reword(one), Reword(other), (string?)schema["description"]);

        // Generators make stray classes of these, and the server checks them anyway.
        foreach (var keyword in (string[])["$schema", "$defs", "title", "anyOf", "propertyNames"])
            schema.Remove(keyword);
        if (schema.Remove("prefixItems"))
            schema["items"] = Schemas.Either(Schemas.OfType("string"), Schemas.OfType("number"), "A time, then an amount.");
        else if (schema["items"] is { } items)
            schema["items"] = Reword(items);
        if (schema["additionalProperties"] is JsonObject values)
            schema["additionalProperties"] = Reword(values);
        if (schema.ContainsKey("enum") || schema.ContainsKey("const"))
            schema["type"] = "string";
        if (Schemas.TypesOf(schema).Contains("integer"))
            schema["format"] = "int64";
        if (schema["properties"] is JsonObject fields)
            RewordFields(fields, [.. schema["required"]?.AsArray().GetValues<string>() ?? []]);
        return schema;
    }

    private void RewordFields(JsonObject fields, string[] required)
    {
        foreach (var (name, original) in fields.ToList())
        {
            var field = Reword(original!);
            if (name.EndsWith("Date", StringComparison.Ordinal))
                field["format"] = "date-time";

            // The files take null for absent. Unless told so, a client would send 0 for every number that it was not given.
            fields[name] = required.Contains(name) ? field : Schemas.OrNull(field);
        }
    }

    private JsonObject Resolve(string definition, JsonObject use)
    {
        var target = root["$defs"]![definition]!.DeepClone().AsObject();
        if (IsRecord(target))
            return Schemas.Reference(NameOf(definition));
        foreach (var (keyword, value) in use.Where(pair => pair.Key != "$ref"))
            target[keyword] = value!.DeepClone();

        // An answer has lengths as numbers, but instants as dates or as numbers, by whether the problem has a start.
        return definition is "instant" or "anyInstant"
            ? Schemas.Either(Schemas.OfType("string"), Schemas.OfType("integer"), (string?)target["description"])
            : Reword(target);
    }
}
