using System.Globalization;
using Millwright.Research.Running;

namespace Millwright.Research;

/// <summary>Something that can be set on a published algorithm.</summary>
public sealed class Parameter
{
    /// <summary>The value that leaves the choice to the algorithm.</summary>
    internal const string Automatic = "auto";

    private readonly Func<string, bool> accepts;

    private Parameter(string name, string standard, string meaning, string values, Func<string, bool> accepts) =>
        (Name, Default, Meaning, Values, this.accepts) =
        (name, standard, meaning, standard == Automatic ? $"{values}, or {Automatic}" : values, accepts);

    /// <summary>The name in <c>--parameter NAME=VALUE</c>.</summary>
    public string Name { get; }

    /// <summary>The paper's value, or <c>auto</c> where it follows from the problem, the limits or another parameter.</summary>
    public string Default { get; }

    /// <summary>What it does.</summary>
    public string Meaning { get; }

    /// <summary>The values that it takes, in words.</summary>
    public string Values { get; }

    internal static Parameter Generations(string paper) => Whole(
        "generations", null, 0, int.MaxValue, $"stop after so many; auto runs to the time limit{paper}");

    internal static Parameter Population(int size, int least = 2) => Whole("population", size, least, 10_000, "particles or chromosomes");

    internal static Parameter Whole(string name, int? standard, int least, int most, string meaning) => new(
        name, Text(standard), meaning, most == int.MaxValue ? $"a whole number from {least} up" : $"a whole number from {least} to {most}",
        text => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most);

    internal static Parameter Number(string name, double standard, double least, double most, string meaning) => new(
        name, Text(standard), meaning, $"a number from {Text(least)} to {Text(most)}",
        text => Ramp.Parse(text) is { } ramp && !text.Contains(':') && ramp.IsWithin(least, most));

    internal static Parameter Chance(string name, double standard, string meaning) => Number(name, standard, 0, 1, meaning);

    internal static Parameter Ramped(string name, double most, string meaning, string standard = Automatic) => new(
        name, standard, meaning, $"a number from 0 to {Text(most)}, or FROM:TO to change it over the run",
        text => Ramp.Parse(text)?.IsWithin(0, most) == true);

    /// <summary>A choice whose first word is the default.</summary>
    internal static Parameter Choice(string name, string meaning, params string[] words) =>
        new(name, words[0], meaning, $"one of {string.Join(", ", words)}", words.Contains);

    internal bool Accepts(string value) => value == Default || accepts(value);

    private static string Text(double? value) => value?.ToString(CultureInfo.InvariantCulture) ?? Automatic;
}
