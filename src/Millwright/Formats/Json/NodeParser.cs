using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Millwright.Texts;

namespace Millwright.Formats.Json;

/// <summary>Parses JSON as people edit it, with comments and trailing commas.</summary>
internal sealed class NodeParser
{
    private readonly List<Node> open = [];
    private readonly Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> strings =
        new Dictionary<string, string>().GetAlternateLookup<ReadOnlySpan<char>>();

    private static JsonReaderOptions Options =>
        new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, MaxDepth = Validation.Limits.Nesting };

    public static Node Parse(byte[] utf8, string? file)
    {
        if (utf8.AsSpan().Trim(" \t\r\n"u8).IsEmpty)
            throw new InputException(file, "the file is empty");
        if (utf8.Length > Validation.Limits.Values && utf8.AsSpan().Count((byte)',') + utf8.AsSpan()
            .Count((byte)'[') > Validation.Limits.Values)
            throw new InputException(file, $"it holds more than the limit of {Validation.Limits.Values / 1_000_000} million values");
        var reader = new Utf8JsonReader(utf8, Options);
        try
        {
            reader.Read();
            var root = new NodeParser().Value(ref reader, null, null, 0);
            reader.Read();
            return root;
        }
        catch (JsonException error)
        {
            if (IsCutOff(utf8))
                throw new InputException(file, "the file ends before its JSON does; it may be cut off",
                    new LineIndex(utf8).Describe(utf8.Length));
            var cause = reader.CurrentDepth >= Validation.Limits.Nesting - 1
                ? $"it is nested deeper than the limit of {Validation.Limits.Nesting}"
                : $"this is not valid JSON: {error.Message.Split(" LineNumber:")[0].Split(" Expected end of data")[0]}";
            throw new InputException(file, cause,
                $"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}");
        }
        catch (InvalidOperationException)
        {
            var place = new LineIndex(utf8).Describe((int)reader.TokenStartIndex);
            throw new InputException(file, "this text holds a \\u escape that is only half a character", place);
        }
    }

    // Sound as far as it goes, if more were to follow.
    private static bool IsCutOff(byte[] utf8)
    {
        var reader = new Utf8JsonReader(utf8, isFinalBlock: false, new JsonReaderState(Options));
        try
        {
            while (reader.Read())
            {
            }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private Node Value(ref Utf8JsonReader reader, Node? parent, string? name, int offset)
    {
        var node = new Node(reader.TokenType, name is null ? (int)reader.TokenStartIndex : offset, parent, name);
        if (node.Kind == JsonTokenType.String)
            node.Text = Text(ref reader);
        else if (node.Kind is JsonTokenType.StartArray or JsonTokenType.StartObject)
            node.Children = Children(ref reader, node);
        else if (node.Kind == JsonTokenType.Number && reader.TryGetInt64(out var whole))
            node.Number = whole;
        else if (node.Kind == JsonTokenType.Number && reader.TryGetDecimal(out var number))
            node.Number = number;
        else if (node.Kind == JsonTokenType.Number)
            node.Text = Encoding.UTF8.GetString(reader.ValueSpan[..Math.Min(40, reader.ValueSpan.Length)]);
        return node;
    }

    private Node[] Children(ref Utf8JsonReader reader, Node parent)
    {
        var first = open.Count;
        while (reader.Read() && reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject))
        {
            var offset = (int)reader.TokenStartIndex;
            var name = reader.TokenType == JsonTokenType.PropertyName ? Text(ref reader) : null;
            if (name is not null)
                reader.Read();
            var child = Value(ref reader, parent, name, offset);
            child.Index = open.Count - first;
            open.Add(child);
        }

        var children = CollectionsMarshal.AsSpan(open)[first..].ToArray();
        open.RemoveRange(first, children.Length);
        return children;
    }

    // Field names and ids repeat all through a file, so each is kept once.
    private string Text(ref Utf8JsonReader reader)
    {
        const int Short = 64;
        if (reader.ValueSpan.Length > Short)
            return reader.GetString()!;
        Span<char> buffer = stackalloc char[Short];
        var chars = buffer[..reader.CopyString(buffer)];
        if (!strings.TryGetValue(chars, out var text))
            strings.Dictionary.Add(text = new string(chars), text);
        return text;
    }
}
