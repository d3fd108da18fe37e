using System.Text.Json;
using System.Text.Json.Serialization;

namespace Millwright.Server;

/// <summary>The JSON of the API.</summary>
internal static class Wire
{
    public static readonly JsonSerializerOptions Options = Configure(new(JsonSerializerDefaults.Web));

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false));
        (options.NumberHandling, options.UnmappedMemberHandling) = (JsonNumberHandling.Strict, JsonUnmappedMemberHandling.Disallow);
        return options;
    }

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, Options)!;
}
