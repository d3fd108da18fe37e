using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using Millwright.Clocks;
using Millwright.Texts;

namespace Millwright.Formats.Json;

/// <summary>Writes a JSON document with one resource, job or operation to a line, so that it reads and compares well.</summary>
internal abstract class DocumentWriter : IDisposable
{
    private readonly ArrayBufferWriter<byte> output = new();

    protected DocumentWriter()
    {
        // A file is no web page: names keep their own letters.
        Json = new Utf8JsonWriter(output,
            new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true });
    }

    protected Utf8JsonWriter Json { get; }

    protected WallClock? Wall { get; private set; }

    public void Dispose() => Json.Dispose();

    protected void Begin(string format)
    {
        Raw("{\n  \"format\": "u8);
        Json.WriteStringValue(format);
    }

    protected void WriteClock(Clock? clock)
    {
        if (clock is null)
            return;
        Wall = WallClock.Of(clock);
        if (Wall is not null)
            Line("start").WriteStringValue(Wall.Write(0));
        Line("timeZone").WriteStringValue(clock.TimeZone);
        Line("timeUnit").WriteStringValue(Words<TimeUnit>.Of(clock.Unit));
    }

    /// <summary>Starts a top-level field; its value comes next.</summary>
    protected Utf8JsonWriter Line(string field)
    {
        Raw(",\n  "u8);
        Json.WriteStringValue(field);
        Raw(": "u8);
        return Json;
    }

    /// <summary>A top-level list of objects.</summary>
    protected void Rows<T>(string field, IReadOnlyList<T> items, Action<T> writeFields)
    {
        Line(field);
        Raw("["u8);
        for (var i = 0; i < items.Count; i++)
        {
            Raw(i == 0 ? "\n    "u8 : ",\n    "u8);
            Json.WriteStartObject();
            writeFields(items[i]);
            Json.WriteEndObject();
        }

        Raw(items.Count == 0 ? "]"u8 : "\n  ]"u8);
    }

    protected ReadOnlyMemory<byte> End()
    {
        Raw("\n}\n"u8);
        return output.WrittenMemory;
    }

    protected void Texts(string? field, IReadOnlyList<string> texts)
    {
        if (field is not null)
            Json.WritePropertyName(field);
        Json.WriteStartArray();
        for (var i = 0; i < texts.Count; i++)
            Json.WriteStringValue(texts[i]);
        Json.WriteEndArray();
    }

    private void Raw(ReadOnlySpan<byte> text)
    {
        Json.Flush();
        output.Write(text);
        Json.Reset();
    }
}
