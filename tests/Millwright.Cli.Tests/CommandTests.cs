using Millwright.Tests;
using static Millwright.Cli.Tests.Shell;

namespace Millwright.Cli.Tests;

public sealed class CommandTests : IDisposable
{
    private const string Impossible = """
        {"resources": [{"id": "m"}],
         "jobs": [{"id": "rush", "deadline": 1, "operations": [{"id": "1", "modes": [{"machine": "m", "duration": 2}]}]}]}
        """;

    private static readonly string Moulding = Example("moulding.json");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_bound_that_is_near_the_plan_is_given_as_a_gap() =>
        Assert.Matches(@"gap +at most \d+\.\d % of the objective from optimal",
            Run("solve", Example("flow-shop.json"), "--iterations", "0", "--threads", "1").Output);

    [Fact]
    public void Solve_writes_every_output_and_check_accepts_them()
    {
        var (exit, output, error) =
            Run("solve", Moulding, "--iterations", "2000", "--output", scratch["a.json"], "--output", scratch["b.json"]);
        Assert.Equal(0, exit);
        Assert.All(["makespan", "the bound is too weak to tell", "late jobs", "services"], word => Assert.Contains(word, output));
        Assert.Contains("best", error);
        Assert.DoesNotContain('\e', output + error);
        Assert.Equal(File.ReadAllText(scratch["a.json"]), File.ReadAllText(scratch["b.json"]));
        Assert.Equal(0, Run("check", Moulding, scratch["a.json"]).Exit);
    }

    [Fact]
    public void Check_exits_1_and_names_the_job()
    {
        var plan = scratch.Write("plan.json", """
            {"operations": [{"job": "rush", "operation": "1", "mode": 0, "machine": "m", "setupStart": 0, "start": 0, "end": 2}]}
            """);
        var (exit, output, _) = Run("check", scratch.Write("shop.json", Impossible), plan);
        Assert.Equal(1, exit);
        Assert.Matches("deadline: .*rush", output);
    }

    [Fact]
    public void No_schedule_exits_3_and_leaves_the_old_file()
    {
        var (exit, _, error) =
            Run("solve", scratch.Write("shop.json", Impossible), "--iterations", "100", "-o", scratch.Write("plan.json", "old"));
        Assert.Equal((3, "old"), (exit, File.ReadAllText(scratch["plan.json"])));
        Assert.Contains("proved impossible: rush cannot end before 2, but its deadline is 1; move rush's deadline to 2.", error);
    }

    [Fact]
    public void A_start_may_be_its_own_output_and_gets_no_worse()
    {
        Run("solve", Moulding, "--iterations", "20000", "-o", scratch["plan.json"]);
        var before = ScheduleFile.Read(scratch["plan.json"]).Objective;
        Assert.Equal(0, Run("solve", Moulding, "--iterations", "10", "--start", scratch["plan.json"], "-o", scratch["plan.json"]).Exit);
        Assert.True(ScheduleFile.Read(scratch["plan.json"]).Objective <= before);
    }

    [Fact]
    public void A_start_may_have_other_orders_and_the_user_is_told()
    {
        var problem = ProblemFile.Read(Moulding);
        ProblemFile.Write(problem with { Jobs = [.. problem.Jobs.Skip(1)] }, scratch["before.json"]);
        Run("solve", scratch["before.json"], "--iterations", "10", "-o", scratch["plan.json"]);

        var (exit, output, error) = Run("solve", Moulding, "--iterations", "10", "--start", scratch["plan.json"]);

        Assert.Equal(0, exit);
        Assert.Contains("1 new, 0 gone", output + error);
    }

    [Fact]
    public void A_plan_with_a_clash_is_drawn_but_gets_no_work_list()
    {
        Run("solve", Moulding, "--iterations", "10", "-o", scratch["plan.json"]);
        var plan = ScheduleFile.Read(scratch["plan.json"]);
        var atOnce = plan.Operations.Select(entry => entry with
        {
            SetupStart = 0,
            Start = entry.Start - entry.SetupStart,
            End = entry.End - entry.SetupStart,
        });
        ScheduleFile.Write(plan with { Operations = [.. atOnce] }, scratch["plan.json"]);

        var (exit, _, _) = Run("report", Moulding, scratch["plan.json"], "-o", scratch["plan.html"], "-o", scratch["work.csv"]);

        Assert.Equal(Run("check", Moulding, scratch["plan.json"]).Exit, exit);
        Assert.NotEqual(0, exit);
        Assert.Contains("Broken rules", File.ReadAllText(scratch["plan.html"]));
        Assert.False(File.Exists(scratch["work.csv"]));
    }

    [Fact]
    public void Convert_keeps_the_problem()
    {
        var source = scratch.Write("shop.jsp", "2 2\n0 3 1 4\n1 5 0 6\n");
        Assert.Equal(0, Run("convert", source, "--output", scratch["shop.json"]).Exit);
        Assert.Equal(ProblemFile.Read(source), ProblemFile.Read(scratch["shop.json"]));
    }

    [Theory]
    [InlineData("missing/plan.json", "folder does not exist")]
    [InlineData("plan.pdf", ".json")]
    [InlineData("shop.json", "the problem itself")]
    public void An_output_that_cannot_be_written_is_reported_before_the_search(string name, string cause)
    {
        var (exit, _, error) = Run("solve", scratch.Write("shop.json", Impossible), "--time-limit", "100000", "-o", scratch[name]);
        Assert.Equal(2, exit);
        Assert.Contains(cause, error);
    }

    [Theory]
    [InlineData("--time-limit", "-1", "--time-limit")]
    [InlineData("--time-limit", "NaN", "--time-limit")]
    [InlineData("--threads", "0", "--threads")]
    [InlineData("--iterations", "1.5", "whole number")]
    [InlineData("--algorithm", "magic", "auto")]
    [InlineData("--timelimit", "1", "Did you mean '--time-limit'?")]
    [InlineData("--start", "nowhere.json", "nowhere.json: the file does not exist")]
    public void Bad_usage_exits_2_with_the_cause_on_standard_error(string option, string value, string cause)
    {
        var (exit, output, error) = Run("solve", Moulding, option, value);
        Assert.Equal((2, ""), (exit, output));
        Assert.Contains(cause, error);
    }

    [Fact]
    public void Names_cannot_steer_the_terminal()
    {
        var shop = scratch.Write("shop.json", """{"name": "[red]\u001b[2J", "resources": [], "jobs": []}""");
        var output = new StringWriter();
        Assert.Equal(0, CommandLine.Run(["solve", shop], new Terminal(output, TextWriter.Null) { OutputIsTerminal = true }));
        Assert.Contains(@"[red]\u001b[2J", output.ToString());
    }
}
