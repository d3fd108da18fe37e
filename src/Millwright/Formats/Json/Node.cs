using System.Text.Json;
using Millwright.Validation;

namespace Millwright.Formats.Json;

/// <summary>A JSON value that remembers where in the file it stands.</summary>
internal sealed class Node(JsonTokenType kind, int offset, Node? parent, string? name)
{
    public JsonTokenType Kind => kind;

    public int Offset => offset;

    public Node? Parent => parent;

    /// <summary>The field that holds it, or null in a list.</summary>
    public string? Name => name;

    public int Index { get; set; }

    /// <summary>A string's value, or the digits of a number that no decimal holds.</summary>
    public string? Text { get; set; }

    public decimal Number { get; set; }

    public Node[] Children { get; set; } = [];

    public Place Place =>
        parent is null ? Place.Root : name is not null ? parent.Place[name] : parent.Place[Index, Field("id")?.Text];

    public Node? Field(string field)
    {
        foreach (var child in Children)
        {
            if (child.Name == field)
                return child;
        }

        return null;
    }
}
