using Millwright.Tests;

namespace Millwright.CpSat.Tests;

/// <summary>Every kind of event on shops with calendars, whether it can be kept or not.</summary>
public class RandomEventTests
{
    [Fact]
    public void Any_events_end_in_a_checked_plan_or_a_plain_refusal()
    {
        var (planned, impossible) = (0, 0);
        for (var seed = 0; seed < 160; seed++)
        {
            var (problem, random) = (RandomShop.Dated(seed, hardLimits: false), new Random(seed));
            var (plan, now) = (problem.Solve(200), 0L);
            for (var morning = 0; morning < 3; morning++)
            {
                now += random.Next(1, 15);
                List<ShopEvent> events = [.. RandomEvents.For(problem, plan, now, random), .. Decisions(problem, now, random)];
                if (Replan(problem, plan, now, events, seed) is not { } result)
                    continue;
                impossible += result.Result.Conflict is null ? 0 : 1;
                if (result.Result.Schedule is not { } next)
                    continue;
                Assert.True(Checker.Check(result.Problem, next).IsValid, $"seed {seed}");
                (problem, plan, planned) = (result.Problem, next, planned + 1);
            }
        }

        Assert.True(planned > 100 && impossible > 30, $"{planned} planned, {impossible} impossible");
    }

    private static ReplanResult? Replan(Problem problem, Schedule plan, long now, List<ShopEvent> events, int seed)
    {
        try
        {
            var solver = seed % 8 == 0 ? new HybridSolver() : (ISolver)new AutoSolver();
            var search = new SolveOptions { Iterations = 200, Threads = 1 };
            var options = new ReplanOptions { Now = now, Events = events, Solver = solver, Search = search, Freeze = seed % 3 };
            return Replanner.Replan(problem, plan, options);
        }
        catch (InputException)
        {
            return null;
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"Shop {seed} failed.", error);
        }
    }

    private static IEnumerable<ShopEvent> Decisions(Problem problem, long now, Random random)
    {
        foreach (var job in problem.Jobs.OrderBy(_ => random.Next()).Take(2))
        {
            var operation = job.Operations[random.Next(job.Operations.Count)];
            var pin = new ShopEvent(EventKind.Pin) { Job = job.Id, Operation = operation.Id };
            var (machine, time) = (operation.Modes[random.Next(operation.Modes.Count)].Machine, now + random.Next(40));
            yield return random.Next(7) switch
            {
                0 => pin,
                1 => pin with { At = time },
                2 => pin with { At = time, Resource = machine },
                3 => pin with { Resource = machine },
                4 => pin with { Kind = EventKind.Unpin },
                5 => new(EventKind.Change) { Job = job.Id, Deadline = time },
                _ => new(EventKind.Repaired) { Resource = machine, At = now },
            };
        }
    }
}
