using System.Globalization;
using Millwright.Texts;

namespace Millwright.Research.Running;

/// <summary>The values of one algorithm's parameters, each checked as it is set.</summary>
internal sealed class Settings(Parameter[] parameters)
{
    private readonly Dictionary<string, string> values = parameters.ToDictionary(p => p.Name, p => p.Default);

    public Settings With(string algorithm, string name, string value)
    {
        if (Array.Find(parameters, p => p.Name == name) is not { } parameter)
        {
            var hint = Spelling.Hint(name, values.Keys) is { Length: > 0 } near ? near
                : parameters.Length == 0 ? "; it has none"
                : $"; it has {string.Join(", ", values.Keys)}";
            throw new InputException(null, $"has no parameter '{name}'{hint}", algorithm);
        }
        if (!parameter.Accepts(value))
            throw new InputException(null, $"{name} must be {parameter.Values}, but is '{value}'", algorithm);
        var changed = new Settings(parameters);
        foreach (var (key, old) in values)
            changed.values[key] = key == name ? value : old;
        return changed;
    }

    public string Word(string name) => values[name];

    /// <summary>False also where the algorithm has no such parameter.</summary>
    public bool Is(string name, string word) => values.GetValueOrDefault(name) == word;

    public int Whole(string name) => int.Parse(values[name], CultureInfo.InvariantCulture);

    /// <summary>Null where it is automatic, or where the algorithm has no such parameter.</summary>
    public int? Given(string name) => values.GetValueOrDefault(name, Parameter.Automatic) == Parameter.Automatic ? null : Whole(name);

    public double Number(string name) => Ramp(name).From;

    public Ramp Ramp(string name, Ramp automatic = default) => Running.Ramp.Parse(values[name]) ?? automatic;
}
