using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Millwright.Clocks;

namespace Millwright.Analysis;

/// <summary>Marks a time that gets its date beside it in JSON.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class InstantAttribute : Attribute;

/// <summary>What an analysis found, as JSON.</summary>
internal static class DataFile
{
    public static byte[] ToUtf8<T>(string kind, T data, Clock? clock)
    {
        var wall = WallClock.Of(clock);
        void AddDates(JsonTypeInfo type)
        {
            foreach (var time in type.Properties.Where(p =>
                wall is not null && p.AttributeProvider!.IsDefined(typeof(InstantAttribute), false)).ToList())
            {
                var date = type.CreateJsonPropertyInfo(typeof(string), $"{time.Name}Date");
                date.Get = owner => time.Get!(owner) is long value && wall!.DateOf(value) is { } found ? IsoDates.Write(found) : null;
                type.Properties.Insert(type.Properties.IndexOf(time) + 1, date);
            }
        }

#pragma warning disable CA1869 // The options hold the clock.
        var options = new JsonSerializerOptions(JsonSerializerDefaults.Web)
#pragma warning restore CA1869
        {
            WriteIndented = true,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
            TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { AddDates } },
        };
        var root = (JsonObject)JsonSerializer.SerializeToNode(data, options)!;
        root.Insert(0, "format", $"millwright-{kind}/1");
        return JsonSerializer.SerializeToUtf8Bytes(root, options);
    }
}
