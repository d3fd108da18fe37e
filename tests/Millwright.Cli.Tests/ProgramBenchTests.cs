using Millwright.Research;
using Millwright.Tests;
using static Millwright.Cli.Tests.Shell;

namespace Millwright.Cli.Tests;

/// <summary><c>bench --program</c>, with shell scripts for programs.</summary>
public sealed class ProgramBenchTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string shop;
    private readonly string plan;

    public ProgramBenchTests()
    {
        shop = scratch["shop.json"];
        plan = scratch["plan.json"];
        Run("generate", "stops", "--size", "6x3c", "-o", shop);
        Run("solve", shop, "--algorithm", "ig", "--iterations", "1", "-o", plan);
    }

    public void Dispose() => scratch.Dispose();

    [NeedsFact("sh")]
    public void The_checker_judges_each_program()
    {
        var (exit, output, error) = Bench(
            "--time-limit", "600",
            "--program", Script("honest", $"echo best 99999 3; echo evaluations 7; cp '{plan}' $2"),
            "--program", Script("shirker", """echo '{"operations": []}' > $2"""),
            "--program", Script("babbler", "echo nonsense > $2"),
            "--program", Script("idler", "true"),
            "--program", Script("crasher", "echo seed $3 for $4 s >&2; exit 3"));
        Assert.Equal(0, exit);
        Assert.Equal("feasible unsound unsound none crashed", string.Join(' ', Column("status")[..5]));
        Assert.Equal(($"{ScheduleFile.Read(plan).Objective}", "7"), (Column("objective")[0], Column("iterations")[0]));
        Assert.Contains("shirker on shop, seed 1: the checker rejects its schedule", error);
        Assert.Contains("exit code 3: seed 1 for 600 s", error);
        Assert.Contains("Of 1 run of crasher, 1 crashed.", output);
        Assert.Contains("nonsense\n", Directory.GetFiles(scratch["out/runs"], "*.rejected.json")
            .Select(File.ReadAllText));
    }

    [NeedsFact("sh")]
    public void A_program_that_overruns_is_killed()
    {
        var (_, _, error) =
            Bench("--time-limit", "0", "--grace", "0.1", "--program", Script("sleeper", "exec sleep 600"));
        Assert.Equal("timeout", Column("status")[0]);
        Assert.Contains("0.1 s after its limit of 0 s, and was killed", error);
    }

    [NeedsFact("sh")]
    public void Runs_are_made_again_for_changed_code_and_on_request()
    {
        string[] options =
        [
            "--time-per-operation", "50", "--iterations-per-operation", "2", "--program",
            Script("mine", $"echo $3 $4 >&2; test -f '{scratch["licence"]}' && cp '{plan}' $2")
                + " {problem} {schedule} {seconds} {iterations}",
        ];
        Assert.Contains("exit code 1: 900 36", Bench(options).Error);
        scratch.Write("licence", "");
        Assert.Contains("2 runs, 2 of them from before", Bench(options).Output);
        Assert.Contains("2 runs, 1 of them from before", Bench([.. options, "--retry"]).Output);
        Assert.Equal("feasible", Column("status")[0]);

        File.AppendAllText(scratch["mine.sh"], "\n# improved");
        Assert.Contains("1 saved run of mine with other code or parameters stayed", Bench(options).Error);
        Assert.Contains("2 runs, 2 of them from before", Bench([.. options, "--recorded", Column("build")[0]]).Output);
        Assert.Contains("no run of this experiment by that build", Bench([.. options, "--recorded", "1.0.0"]).Error);
    }

    [NeedsFact("python3")]
    public void The_example_program_plans_a_flow_shop_with_stops()
    {
        var sampler = new ProgramSolver("sampler", ["python3", Example("research/sampler.py")])
        {
            Grace = TimeSpan.FromMinutes(5),
        };
        var result = sampler.Solve(ProblemFile.Read(shop), new() { TimeLimit = TimeSpan.Zero });
        Assert.Empty(result.Violations);
        Assert.Equal((18, 1), (result.Schedule?.Operations.Count, result.Iterations));
    }

    [Theory]
    [InlineData("dotnet mine.dll", "must be NAME=COMMAND")]
    [InlineData("mine=no-such-program", "there is no program 'no-such-program' on the PATH")]
    [InlineData("mine=dotnet {problem} {shedule}", "did you mean 'schedule'")]
    [InlineData("mine=dotnet {problem}", "needs both {problem} and {schedule}")]
    [InlineData("mine=dotnet {problem} > {schedule}", "would need a shell")]
    [InlineData("mine=dotnet 'mine.dll", "quotation mark is not closed")]
    [InlineData("mine=dotnet {problem} {schedule} {iterations}", "no count of iterations is set")]
    public void A_faulty_command_is_refused_before_any_run(string program, string expected)
    {
        var (exit, _, error) = Bench("--program", program);
        Assert.Equal(2, exit);
        Assert.Contains(expected, error);
    }

    [Fact]
    public void A_program_cannot_take_the_name_of_another_algorithm() => Assert.Contains(
        "two algorithms are named auto", Run("bench", shop, "--program", "auto=dotnet", "-o", scratch["out"]).Error);

    // The rival ends after one generation, however long the limit.
    private (int Exit, string Output, string Error) Bench(params string[] options) =>
        Run(["bench", shop, "--algorithm", "ig,generations=1", "--seeds", "1", "-o", scratch["out"], .. options]);

    private string Script(string name, string code) => $"{name}=sh '{scratch.Write($"{name}.sh", code)}'";

    // Counted from the end where a note, which may hold commas, comes before it.
    private string[] Column(string name)
    {
        var rows = Array.ConvertAll(File.ReadAllLines(scratch["out/runs.csv"]), line => line.Split(','));
        var at = Array.IndexOf(rows[0], name);
        var index = at > Array.IndexOf(rows[0], "note") ? ^(rows[0].Length - at) : at;
        return Array.ConvertAll(rows[1..], row => row[index]);
    }

    private sealed class NeedsFactAttribute : FactAttribute
    {
        public NeedsFactAttribute(string program)
        {
            Program = program;
            var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
            Skip = folders.Any(folder => File.Exists(Path.Join(folder, program))) ? null : $"There is no {program}.";
        }

        public string Program { get; }
    }
}
