using static Millwright.Tests.Plant;

namespace Millwright.Tests.Search;

/// <summary>The search under plant rules, on shops whose best plans can be worked out by hand.</summary>
public class PlantSearchTests
{
    private static Schedule Best(Problem problem, int iterations = 20_000) =>
        new AutoSolver().Solve(problem, new() { Iterations = iterations, Threads = 1 }).Schedule!;

    private static string Many(int count, Func<int, string> text) => string.Join(", ", Enumerable.Range(0, count).Select(text));

    [Fact]
    public void An_order_is_shared_between_presses_in_proportion_to_their_speeds()
    {
        var problem = Of("{'id': 'fast'}, {'id': 'slow'}", """
            {'id': 'A', 'quantity': 90, 'split': {'maxLots': 2}, 'operations': [{'id': '1', 'modes': [
                {'machine': 'fast', 'cycleTime': 1}, {'machine': 'slow', 'cycleTime': 2}]}]}
            """);
        var plan = Best(problem);
        Assert.Equal(60, plan.Objective);
        Assert.Equal([30, 60], plan.Operations.Select(entry => entry.Quantity!.Value).Order());
    }

    [Fact]
    public void An_oven_is_filled_with_work_of_like_length()
    {
        // Twelve long and twelve short jobs, four to a load: three loads of 50 and three of 10.
        var jobs = Many(24, job => Job($"J{job}", $"'machine': 'oven', 'duration': {(job % 2 == 0 ? 50 : 10)}"));
        Assert.Equal(180, Best(Of("{'id': 'oven', 'batch': {'capacity': 4}}", jobs)).Objective);
    }

    [Fact]
    public void A_pool_is_kept_full()
    {
        // Each job that takes three of the four people runs beside one that takes the fourth.
        var jobs = Many(48, job => Job($"J{job}",
            $"'machine': 'M{job}', 'duration': {5 + (job / 2)}, 'needs': [{{'anyOf': ['crew'], 'amount': {(job % 2 == 0 ? 3 : 1)}}}]"));
        var problem = Of(Many(48, machine => $"{{'id': 'M{machine}'}}") + ", {'id': 'crew', 'capacity': 4}", jobs);
        Assert.Equal(Enumerable.Range(5, 24).Sum(), Best(problem).Objective);
    }

    [Fact]
    public void Jobs_that_may_not_wait_are_chained_without_a_gap()
    {
        // Each job's first step is as long as the second of the job before it, so one order keeps both machines busy.
        int[] lengths = [1, 9, 4, 12, 7, 3, 15, 6, 11, 2, 14, 8, 5, 13, 10, 16, 19, 17, 21, 18, 20, 1];
        string Chain(int job) => $"{{'id': 'J{job}', 'operations': [" +
            Step("1", $"'machine': 'A', 'duration': {lengths[job]}", "'maxLag': 0,") + ", " +
            Step("2", $"'machine': 'B', 'duration': {lengths[job + 1]}") + "]}";
        var problem = Of("{'id': 'A'}, {'id': 'B'}", Many(lengths.Length - 1, job => Chain(job * 5 % (lengths.Length - 1))));
        Assert.Equal(lengths.Sum(), Best(problem, 40_000).Objective);
    }

    [Fact]
    public void An_idle_subcontractor_does_not_send_work_to_the_mill_in_the_order_of_its_arrival()
    {
        // The short orders arrive behind the long one, while the mill is busy, and go first.
        static string Order(string id, int release, int minutes) => $"{{'id': '{id}', 'release': {release}, 'operations': [{{'id': '1', " +
            $"'modes': [{{'machine': 'mill', 'duration': {minutes}}}, {{'machine': 'outside', 'duration': 500}}]}}]}}";
        var orders = string.Join(", ", Order("first", 0, 10), Order("long", 1, 50), Order("short", 2, 5), Order("shorter", 3, 4));
        var problem = Of("{'id': 'mill'}, {'id': 'outside'}", orders) with { Objective = [new(Measure.FlowTime)] };

        var first = Best(problem, iterations: 0);

        Assert.Equal(["first", "shorter", "short", "long"], first.Operations.OrderBy(entry => entry.Start).Select(entry => entry.Job));
    }

    [Fact]
    public void Finishing_with_time_to_spare_does_not_hide_the_best_order_on_the_press()
    {
        // Shortest first is best on the press, and no job then waits for the bench.
        int[] lengths = [.. Enumerable.Range(0, 24).Select(job => 10 + (job * 7 % 24))];
        string Route(int job) => $"{{'id': 'J{job}', 'operations': [" +
            Step("1", $"'machine': 'press', 'duration': {lengths[job]}, 'needs': [{{'anyOf': ['crew'], 'amount': 0.5}}]") + ", " +
            Step("2", "'machine': 'bench', 'duration': 1") + "]}";
        var problem = Of("{'id': 'press'}, {'id': 'bench'}, {'id': 'crew', 'capacity': 2}", Many(lengths.Length, Route)) with
        {
            Objective = [new(Measure.FlowTime)],
        };
        var best = lengths.Order().Select((length, rank) => (length * (lengths.Length - rank)) + 1).Sum();
        Assert.Equal(best, Best(problem).Objective);
    }
}
