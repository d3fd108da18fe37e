using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Millwright;

/// <summary>
/// Keeps the amount and the phase of a <see cref="Need"/> in JSON, where it would otherwise pass for a plain list. It is
/// public only for the sake of generated serialisers.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NeedsConverter : JsonConverter<IReadOnlyList<IReadOnlyList<string>>>
{
    /// <inheritdoc/>
    public override IReadOnlyList<IReadOnlyList<string>> Read(
        ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return [.. Items(JsonElement.ParseValue(ref reader))
            .Select(IReadOnlyList<string> (group) =>
                group.ValueKind == JsonValueKind.Object ? ReadNeed(group, options) : Ids(group))];
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, IReadOnlyList<IReadOnlyList<string>> value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(value);
        ArgumentNullException.ThrowIfNull(options);
        writer.WriteStartArray();
        foreach (var group in value)
        {
            if (group is Need need)
                WriteNeed(writer, need, options);
            else
                WriteIds(writer, group);
        }

        writer.WriteEndArray();
    }

    private static Need ReadNeed(JsonElement fields, JsonSerializerOptions options)
    {
        var need = new Need();
        foreach (var field in fields.EnumerateObject())
        {
            bool Is(string property) => field.Name.Equals(NameOf(property, options), StringComparison.OrdinalIgnoreCase);
            need = field.Value switch
            {
                var ids when Is(nameof(Need.AnyOf)) => need with { AnyOf = Ids(ids) },
                { ValueKind: JsonValueKind.Number } number when Is(nameof(Need.Amount)) && number.TryGetDecimal(out var amount) =>
                    need with { Amount = amount },
                var word when Is(nameof(Need.During)) && Enum.TryParse<Phase>(word.ToString(), ignoreCase: true, out var phase) =>
                    need with { During = phase },
                _ => throw new JsonException($"A need cannot have {field}."),
            };
        }

        return need;
    }

    private static void WriteNeed(Utf8JsonWriter writer, Need need, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WritePropertyName(NameOf(nameof(Need.AnyOf), options));
        WriteIds(writer, need.AnyOf);
        writer.WriteNumber(NameOf(nameof(Need.Amount), options), need.Amount);
        writer.WriteString(NameOf(nameof(Need.During), options), NameOf(need.During.ToString(), options));
        writer.WriteEndObject();
    }

    private static void WriteIds(Utf8JsonWriter writer, IReadOnlyList<string> ids)
    {
        writer.WriteStartArray();
        foreach (var id in ids)
            writer.WriteStringValue(id);
        writer.WriteEndArray();
    }

    private static string[] Ids(JsonElement list) => [.. Items(list).Select(id =>
        id.ValueKind == JsonValueKind.String ? id.GetString()! : throw new JsonException("A resource's id must be text."))];

    private static JsonElement.ArrayEnumerator Items(JsonElement list) => list.ValueKind == JsonValueKind.Array
        ? list.EnumerateArray()
        : throw new JsonException("Needs are a list of groups, and a group is a list of resources' ids.");

    private static string NameOf(string property, JsonSerializerOptions options) =>
        options.PropertyNamingPolicy?.ConvertName(property) ?? property;
}
