using Millwright.Compiled;
using Millwright.Search.Presses;

namespace Millwright.Tests.Search;

public class PressTests
{
    [Fact]
    public void A_list_of_turns_decodes_to_what_the_timetable_and_the_checker_find()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            Resource Worn(string id) => new(id)
            {
                Wear = random.Next(4) == 0 && id != "press-0" ? null : new()
                {
                    Limit = random.Next(12, 30),
                    Age = random.Next(40),
                    Strict = random.Next(2) == 0,
                    Per = (WearUnit)random.Next(2),
                    Service = [new(5, random.Next(1, 9)), new(30, random.Next(1, 20))],
                },
            };
            Operation Shot() => new("1")
            {
                Needs = random.Next(4) == 0 ? [] : [[$"mould-{random.Next(3)}"]],
                Modes = [.. Enumerable.Range(0, random.Next(1, 3))
                    .Select(press => new Mode($"press-{press}") { Duration = random.Next(1, 12) })],
            };
            var problem = new Problem
            {
                Resources = [.. ((string[])["press-0", "press-1", "mould-0", "mould-1", "mould-2"]).Select(Worn)],
                Jobs = [.. Enumerable.Range(0, random.Next(2, 12))
                    .Select(n => new Job($"J{n}") { Quantity = 7, Release = random.Next(20), Operations = [Shot()] })],
            };
            Assert.NotNull(PressShop.Of(ShopCompiler.Compile(problem)));
            var plan = new AutoSolver().Solve(problem, new() { Iterations = 1500, Threads = 1, SelfCheck = true }).Schedule!;
            Assert.True(plan.Objective <= problem.Solve(0).Objective);
        }
    }
}
