using Millwright.Compiled;
using Millwright.Runs;
using Millwright.Search;
using Millwright.Search.Directing;
using Millwright.Search.Teamwork;

namespace Millwright.Tests.Search;

/// <summary>Going on from a schedule under plant rules, whose order of work does not say who got a pool or a fitter first.</summary>
public class OldPlanTests
{
    [Fact]
    public void A_searched_plan_is_taken_in_without_loss_and_stays_sound_after_a_breakdown()
    {
        var (seeds, lost) = (40 * SelfChecked.Rounds, new List<int>());
        for (var seed = 0; seed < seeds; seed++)
        {
            var problem = RandomPlant.Make(seed, hardLimits: false, "interrupts", "rules", "calendar", "pools").AtLeast(30);
            problem = problem with { Scenarios = [], Objective = [new(Measure.FlowTime)] };
            problem = problem.WithOperations(operation => operation with
            {
                Modes = [.. operation.Modes.Select(mode => mode with { Durations = [] })],
            });
            var old = problem.Solve(600);
            if (Adopted(problem, old).Objective > old.Objective)
                lost.Add(seed);

            var broken = old.Operations[seed % old.Operations.Count];
            var disturbed = problem.WithResources(resource => resource.Id != broken.Machine ? resource
                : resource with { Downtime = [.. resource.Downtime, new(broken.Start, broken.Start + 3)] });
            Assert.True(Adopted(disturbed, old).IsValid, $"seed {seed}");
        }

        Assert.True(lost.Count == 0, $"seeds {string.Join(' ', lost)}");
    }

    private static CheckResult Adopted(Problem problem, Schedule old)
    {
        var shop = ShopCompiler.Compile(problem);
        var team = new Team(shop, new RunLimits(new(), CancellationToken.None), 0, null);
        new Opening(shop, team).Adopt(old);
        return ScheduleTranslator.Judge(shop, team.Best);
    }
}
