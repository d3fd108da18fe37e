namespace Millwright.Validation;

/// <summary>The path of a value, in the field names of the problem file.</summary>
internal sealed class Place(Place? parent, string? name, int index, string? owner)
{
    public static readonly Place Root = new(null, null, -1, null);

    public Place? Parent => parent;

    /// <summary>The field's name, or null for an item of a list.</summary>
    public string? Name => name;

    public int Index => index;

    public Place this[string field] => new(this, field, -1, null);

    public Place this[int item, string? id = null] => new(this, null, item, id);

    public override string ToString() =>
        parent is null ? ""
        : name is not null ? (parent.Parent is null ? name : $"{parent}.{name}")
        : string.IsNullOrEmpty(owner) ? $"{parent}[{index}]"
        : $"{parent}[{index} '{owner}']";
}
