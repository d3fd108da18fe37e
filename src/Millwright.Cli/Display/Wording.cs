using System.Globalization;
using Millwright.Texts;

namespace Millwright.Cli.Display;

/// <summary>Numbers and names as the commands print them.</summary>
internal static class Wording
{
    public static string Number(double value) => value.ToString("0.###", CultureInfo.InvariantCulture);

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string Size(Problem problem) =>
        $"{Count(problem.Jobs.Count, "job")}, {Count(problem.Jobs.Sum(job => job.Operations.Count), "operation")}, "
        + Count(problem.Resources.Count, "resource");

    public static string Of(Violation violation) => $"{Words<Rule>.Of(violation.Rule)}: {violation.Message}";
}
