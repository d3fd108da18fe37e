using System.Text.Json.Nodes;
using static Millwright.Cli.Tests.Shell;

namespace Millwright.Cli.Tests;

public sealed class LivingTests : IDisposable
{
    private readonly Millwright.Tests.Scratch scratch = new();
    private readonly string shop = Example("workshop.xlsx");

    public LivingTests() => Assert.Equal(0, Run("solve", shop, "--iterations", "2000", "--threads", "1", "-o", scratch["plan.json"]).Exit);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Tomorrow_s_replan_starts_from_today_s_workbook()
    {
        string[] rest = ["--now", "2027-03-22 10:00", "--events", Example("events.csv"), "--iterations", "2000", "--freeze", "1h"];
        var today = Run(["replan", shop, scratch["plan.json"], .. rest, "-o", scratch["today.json"], "-o", scratch["today.html"],
            "--output-problem", scratch["today.xlsx"]]);
        Assert.Equal(0, today.Exit);
        Assert.Matches(@"RUSH-1 +\S+ +new",
            today.Output + string.Concat(File.ReadAllText(scratch["today.html"]).Split('<').Select(tag => " " + tag.Split('>')[^1])));
        Assert.Equal(0, Run("check", scratch["today.xlsx"], scratch["today.json"]).Exit);
        var again = Run(["replan", scratch["today.xlsx"], scratch["today.json"], .. rest]);
        Assert.Equal(0, again.Exit);
        Assert.Contains("had been applied before", again.Error);
    }

    [Fact]
    public void Findings_are_printed_and_written_as_data_and_pages()
    {
        var simulated = Run("simulate", shop, scratch["plan.json"], "--noise", "10%", "-o", scratch["s.json"], "-o", scratch["s.html"]);
        Assert.Contains("90 % safe", simulated.Output);
        Assert.StartsWith("2027-03-", (string?)JsonNode.Parse(File.ReadAllText(scratch["s.json"]))!["jobs"]![0]!["safeDate"]);
        Assert.Contains("Orders at risk", File.ReadAllText(scratch["s.html"]));
        Assert.Contains("Why WO-1045", Run("explain", shop, scratch["plan.json"], "--job", "WO-1045", "--baseline", "--iterations", "500",
            "-o", scratch["e.html"]).Output);
        Assert.Contains("due-date dispatch", File.ReadAllText(scratch["e.html"]));
        Assert.Equal(0, Run("tradeoff", shop, "--measures", "setupTime,flowTime", "--iterations", "900", "--threads", "1", "-o",
            scratch["front"]).Exit);
        Assert.Equal(0, Run("check", shop, Path.Join(scratch["front"], "plan-2.json")).Exit);
    }

    [Theory]
    [InlineData("replan", "--now", "5")]
    [InlineData("simulate")]
    [InlineData("explain")]
    public void A_schedule_of_another_problem_is_bad_input(string command, params string[] rest)
    {
        var (exit, _, error) = Run([command, Example("moulding.json"), scratch["plan.json"], .. rest]);
        Assert.Equal(2, exit);
        Assert.Contains("plan.json: ", error);
    }

    [Fact]
    public void An_unknown_name_in_an_event_is_told_by_its_cell()
    {
        var events = scratch.Write("e.csv", "event,machine,until\nbreakdown,Press 9,2027-03-22 12:00");
        var (exit, _, error) = Run("replan", shop, scratch["plan.json"], "--now", "2027-03-22 10:00", "--events", events);
        Assert.Equal(2, exit);
        Assert.Contains("e.csv: cell B2: unknown resource 'Press 9'", error);
    }
}
