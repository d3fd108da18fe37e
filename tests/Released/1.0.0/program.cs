// program.dll is this file, compiled against the libraries of release 1.0.0. Neither is ever changed.
// It takes the folder that it is kept in, and one to write to.
using Millwright;
using Millwright.CpSat;
using Millwright.Reports;
using Millwright.Research;
using Millwright.Spreadsheets;

var kept = args[0];
var output = args[1];
var search = new SolveOptions { Iterations = 200, Threads = 1, Seed = 3 };
var clock = new Clock { Start = new DateTimeOffset(2027, 3, 22, 5, 0, 0, TimeSpan.Zero), TimeZone = "Europe/Berlin" };
Expect(clock.TimeOf(clock.DateOf(10).AddSeconds(59)) == 10, "a date is rounded down");
Expect(clock.TimeOf(clock.DateOf(-5)) == -5, "the past stays past");

Job Order(string id, int quantity, long due) => new(id)
{
    Quantity = quantity,
    Due = due,
    Operations = [new("mould") { Needs = [["setter"]], Modes = [new("press") { Setup = 20, CycleTime = 0.5m }] }],
};
var wear = new Wear { Limit = 400, Service = [new(Age: 0, Time: 30)] };
var problem = new Problem
{
    Clock = clock,
    Resources = [new("press") { Wear = wear, Downtime = [new(2000, 2100)] }, new("setter") { Kind = ResourceKind.Person }],
    Jobs = [Order("lids", 600, 900), Order("tubs", 300, 200), Order("caps", 400, 500)],
    Objective = [new(Measure.Tardiness) { Weight = 5 }, new(Measure.Makespan)],
};

var progress = new Tally();
var plan = new OwnSolver().Solve(problem, search, progress).Schedule!;
Expect(progress.Reports > 0 && Checker.Check(problem, plan).IsValid, "a solver of its own plans, and tells of it");
Expect(new HybridSolver().Solve(problem, search with { Start = plan }).Schedule!.Objective <= plan.Objective, "a start");
Expect(new CpSatSolver().Solve(problem, new() { Threads = 1, TimeLimit = TimeSpan.FromMinutes(5) }).Schedule!.Objective == 710, "the optimum");
var hurried = problem with { Jobs = [problem.Jobs[0] with { Deadline = 5 }] };
Expect(new AutoSolver().Solve(hurried, search).Conflict!.Limits[0].Kind == HardLimitKind.Deadline, "a conflict");

var plain = new Problem
{
    Resources = [new("saw")],
    Jobs = [new("a") { Operations = [new("cut") { Modes = [new("saw") { Duration = 7 }] }] }],
};
Expect(PublishedSolver.Named("edd").Solve(plain, search).Schedule!.Objective == 7, "a published algorithm");

var replan = Replanner.Replan(problem, plan, new()
{
    Now = 60,
    Events = [new(EventKind.Breakdown) { Resource = "press", At = 50, Until = 120 }],
    Search = search,
    Solver = new OwnSolver(),
});
var (before, after) = replan.Changes[0];
Expect(before != after && Checker.Check(replan.Problem, replan.Result.Schedule!).IsValid, "a replan");
var simulation = Simulator.Simulate(problem, plan, new() { Replays = 5, Threads = 1 });
var explanation = Explainer.Explain(problem, plan);
var (term, value, cost) = explanation.Terms[0];
Expect(cost == (double)term.Weight * value, "an explanation");
var (together, _, _) = Explainer.Compare(problem, search);
Expect(together is not null, "a comparison");
Expect(Tradeoff.Find(problem, [Measure.Makespan, Measure.Tardiness], search).Plans.Count > 0, "a trade-off");
Expect(Report.ToHtml(problem, plan, new() { Simulation = simulation, Explanation = explanation }).Contains("lids"), "a page");
Expect(Report.ToSvg(problem, plan).Contains("<svg"), "a chart");

Expect(ProblemFile.FromJson(ProblemFile.ToJson(problem)) == problem, "a problem as JSON");
Expect(ScheduleFile.FromJson(ScheduleFile.ToJson(plan)).Operations.SequenceEqual(plan.Operations), "a plan as JSON");
var workshop = Workbook.Read(Path.Join(kept, "workbook.xlsx"), new WorkbookOptions()).Problem;
Expect(Workbook.ReadEvents(Path.Join(kept, "events.csv"), workshop).Count > 0, "a sheet of events");
Workbook.WriteResults(workshop, ScheduleFile.Read(Path.Join(kept, "schedule.json")), Path.Join(output, "plan.csv"));
Workbook.Write(workshop, Path.Join(output, "sheets"));
try
{
    new AutoSolver().Solve(problem with { Resources = [] });
    Expect(false, "a faulty problem is refused");
}
catch (InputException error)
{
    Expect(error.Faults[0].Cause.Length > 0, "a fault has its cause");
}

static void Expect(bool holds, string what)
{
    if (!holds)
        throw new InvalidOperationException($"This no longer works: {what}.");
}

internal sealed class Tally : IProgress<SolveProgress>
{
    public int Reports { get; private set; }

    public void Report(SolveProgress value) => Reports++;
}

internal sealed class OwnSolver : ISolver
{
    public string Name => "own";

    public SolveResult Solve(
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default) => new AutoSolver().Solve(problem, options, progress, cancellationToken);
}
