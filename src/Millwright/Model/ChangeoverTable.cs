namespace Millwright;

/// <summary>Setup times that depend on what a machine ran before.</summary>
/// <param name="Id">Its name, unique among the tables.</param>
/// <param name="Attribute">The attribute that it looks up, such as a colour.</param>
public sealed record ChangeoverTable(string Id, string Attribute)
{
    /// <summary>Times by the value changed from, then the value changed to. <c>*</c> stands for any value.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, long>> Times
    {
        get;
        init => field = Frozen.Map(value.Select(row => KeyValuePair.Create(row.Key, Frozen.Map(row.Value))));
    } = Frozen.Map<string, IReadOnlyDictionary<string, long>>();
}
