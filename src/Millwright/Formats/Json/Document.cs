using Millwright.Texts;
using Millwright.Validation;

namespace Millwright.Formats.Json;

/// <summary>A tree of values from some file, and how to say where in it a node's offset and path lie.</summary>
internal sealed record Document(Node Root, Func<int, Place, string, InputFault> Locate)
{
    public static Document Parse(byte[] utf8, string? file)
    {
        var lines = new Lazy<LineIndex>(() => new LineIndex(utf8));
        return new Document(NodeParser.Parse(utf8, file), (offset, place, cause) => new InputFault
        {
            File = file,
            Place = lines.Value.Describe(offset) + (place.Parent is null ? "" : $", {place}"),
            Cause = cause,
        });
    }
}
