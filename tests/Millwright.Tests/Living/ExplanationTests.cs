namespace Millwright.Tests;

public class ExplanationTests
{
    [Fact]
    public void A_long_queue_of_late_orders_is_explained_in_about_linear_room()
    {
        var problem = new Problem
        {
            Resources = [new("saw")],
            Jobs = [.. Enumerable.Range(0, 3000).Select(n =>
                new Job($"J{n}") { Due = 0, Operations = [new("cut") { Modes = [new("saw") { Duration = 5 }] }] })],
        };
        var stories = Explainer.Explain(problem, problem.Solve(0)).Jobs;
        Assert.InRange(stories.Sum(story => story.Chain.Count), 50_000, 56_000);
        Assert.Equal(3000, stories.MaxBy(story => story.Completion)!.Chain.Count);
    }

    [Fact]
    public void A_late_order_s_time_is_told_in_parts()
    {
        var problem = Sample.Problem("""
            { 'resources': [{ 'id': 'press', 'downtime': [[70, 80]] }, { 'id': 'mould', 'wear': { 'limit': 40, 'service': [[0, 15]] } }],
              'jobs': [
                { 'id': 'A', 'due': 40, 'weight': 9,
                  'operations': [{ 'id': '1', 'needs': [['mould']], 'modes': [{ 'machine': 'press', 'duration': 40 }] }] },
                { 'id': 'B', 'due': 60, 'release': 10, 'operations': [
                  { 'id': '1', 'needs': [['mould']], 'modes': [{ 'machine': 'press', 'setup': 5, 'duration': 30 }] }] }],
              'objective': [{ 'measure': 'tardiness', 'weight': 2 }, { 'measure': 'maintenanceTime' }] }
            """);
        var explanation = Explainer.Explain(problem, problem.Solve());
        Assert.Equal([80, 15], explanation.Terms.Select(term => term.Cost));
        Assert.Equal(("B", 80, 40), (explanation.Jobs[0].Job, explanation.Jobs[0].Cost, explanation.Jobs[0].Lateness));
        Assert.Equal(
            ["Queue press A 40", "Maintenance mould  55", "Changeover press  60", "Work press  70", "Closed press  80", "Work press  100"],
            explanation.Jobs[0].Chain.Select(s => $"{s.Kind} {s.Resource} {s.Job} {s.End}"));
        Assert.Equal(("mould", 40, true), explanation.Maintenance.Select(m => (m.Resource, m.Age!.Value, m.Forced)).Single());
    }

    [Fact]
    public void Chains_have_no_gaps_and_costs_add_up_in_any_shop()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var problem = seed % 2 == 0 ? RandomShop.Make(seed, hardLimits: false) : RandomShop.Dated(seed, hardLimits: false);
            var plan = problem.Solve(200);
            foreach (var job in problem.Jobs)
            {
                var explanation = Explainer.Explain(problem, plan, job.Id);
                var story = explanation.Jobs.Single(story => story.Job == job.Id);
                Assert.Equal([job.Release, .. story.Chain.Select(s => s.End)], [.. story.Chain.Select(s => s.Start), story.Completion]);
                Assert.Equal(plan.Objective!.Value, explanation.Terms.Sum(term => term.Cost), 1e-6);
                if (!problem.Objective.Any(term => term.Measures.Contains(Measure.MaintenanceTime)))
                    Assert.Equal(plan.Objective.Value, explanation.Jobs.Sum(other => other.Cost), 1e-4);
            }
        }
    }

    // An early service fits the wait for B and is short. One that waits for the limit is long, and holds C up.
    [Fact]
    public void The_baseline_shows_what_an_early_service_saves()
    {
        var problem = Sample.Problem("""
            { 'resources': [{ 'id': 'm', 'wear': { 'limit': 20, 'service': [[10, 5], [20, 50]] } }],
              'jobs': [
                { 'id': 'A', 'operations': [{ 'id': '1', 'modes': [{ 'machine': 'm', 'duration': 10 }] }] },
                { 'id': 'B', 'release': 20, 'operations': [
                  { 'id': '1', 'modes': [{ 'machine': 'm', 'duration': 10 }] },
                  { 'id': '2', 'modes': [{ 'machine': 'm', 'duration': 10 }] }] }] }
            """);
        Assert.Equal(new Baseline(40, 90, 90), Explainer.Compare(problem, new() { Iterations = 3000, Threads = 1 }));
    }
}
