namespace Millwright.Compiled;

/// <summary>Numbers the attributes that tables look up, and their values from 1.</summary>
internal sealed class ChangeoverBook
{
    private readonly Dictionary<string, int> attributes = [];
    private readonly List<Dictionary<string, int>> values = [];
    private readonly Dictionary<string, ChangeoverMatrix> matrices = [];
    private readonly int[] none;

    public ChangeoverBook(Problem problem)
    {
        foreach (var table in problem.Changeovers)
        {
            if (attributes.TryAdd(table.Attribute, attributes.Count))
                values.Add([]);
        }

        none = new int[attributes.Count];
        if (attributes.Count == 0)
            return;
        foreach (var resource in problem.Resources)
        {
            Number(resource.Initial);
            Number(resource.Attributes);
        }

        foreach (var operation in problem.Jobs.SelectMany(job => job.Operations))
            Number(operation.Attributes);
        foreach (var table in problem.Changeovers)
            matrices[table.Id] = new ChangeoverMatrix(table, attributes[table.Attribute], values[attributes[table.Attribute]]);
    }

    public ChangeoverMatrix this[string table] => matrices[table];

    /// <summary>The number of each attribute's value, or 0 where there is none.</summary>
    public int[] Number(IReadOnlyDictionary<string, string> given)
    {
        if (given.Count == 0)
            return none;
        var numbers = new int[attributes.Count];
        foreach (var (name, value) in given)
        {
            if (!attributes.TryGetValue(name, out var attribute))
                continue;
            values[attribute].TryAdd(value, values[attribute].Count + 1);
            numbers[attribute] = values[attribute][value];
        }

        return numbers;
    }
}
