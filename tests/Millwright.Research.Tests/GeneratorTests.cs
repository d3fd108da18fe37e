using Millwright.Research.Generators;

namespace Millwright.Research.Tests;

public class GeneratorTests
{
    [Theory]
    [InlineData("moulding", "100x12x20", 100, 32)]
    [InlineData("stops", "10x5a", 50, 13)]
    [InlineData("plant", "256", 256, 216)]
    [InlineData("plant", "700", 700, 648)]
    [InlineData("line", "20x6-tight", 120, 18)]
    [InlineData("worn-plant", "256", 256, 218)]
    [InlineData("priced", "100", 200, 39)]
    public void A_seed_gives_one_sound_instance_of_the_size(string family, string size, int operations, int resources)
    {
        var problem = Family.Named(family).Make(size, 7);
        Assert.Equal((operations, resources), (problem.Jobs.Sum(job => job.Operations.Count), problem.Resources.Count));
        Assert.Equal(ProblemFile.FromJson(ProblemFile.ToJson(problem)), Family.Named(family).Make(size, 7));
        Assert.NotEqual(problem.Jobs, Family.Named(family).Make(size, 8).Jobs);
    }

    [Theory]
    [InlineData("food-line", "40", "hygiene")]
    [InlineData("machine-shop", "20", "fitter")]
    public void A_shop_with_plant_rules_gets_a_sound_plan_with_services_by_its_crew(string family, string size, string crew)
    {
        var problem = ProblemFile.FromJson(ProblemFile.ToJson(Family.Named(family).Make(size, 1)));
        var plan = new AutoSolver().Solve(problem, new() { Iterations = 2000, Threads = 1 }).Schedule!;

        Assert.Contains(plan.Maintenance, service => service.Uses.Any(person => person.StartsWith(crew, StringComparison.Ordinal)));
        Assert.Contains("too large", Assert.Throws<InputException>(() => Family.Named(family).Make("9999", 1)).Message);
    }

    [Fact]
    public void Each_stage_has_one_stop_of_5_to_20()
    {
        var stopped = Family.Named("stops").Make("10x10c", 1).Resources.Where(r => r.Downtime.Count > 0).ToList();
        Assert.Equal(10, stopped.DistinctBy(r => r.Id.Split('M')[0]).Count());
        Assert.All(stopped, r => Assert.InRange(r.Downtime.Single().End - r.Downtime[0].Start, 5, 20));
    }

    [Fact]
    public void Stops_are_added_to_any_shop_beside_its_own_downtime()
    {
        // In a job shop every machine is a stage.
        var shop = Millwright.Tests.Generated.JobShop(3, 4, 1);
        shop = shop with { Resources = [.. shop.Resources.Select(r => r with { Downtime = [new(9000, 9001)] })] };
        var stopped = new AddedStops(7, 7).To(shop, "mine", seed: 2);
        Assert.Equal(("mine-stops-2", shop.Jobs), (stopped.Name, stopped.Jobs));
        Assert.All(stopped.Resources, r => Assert.Equal([1, 7], r.Downtime.Select(stop => stop.End - stop.Start)));
        Assert.Equal(stopped, new AddedStops(7, 7).To(shop, "mine", seed: 2));
        Assert.NotEqual(stopped.Resources, new AddedStops(7, 7).To(shop, "mine", seed: 3).Resources);
    }

    [Fact]
    public void The_two_budgets_share_their_line()
    {
        var (loose, tight) = (Family.Named("line").Make("20x3", 1), Family.Named("line").Make("20x3-tight", 1));
        Assert.Equal((24_000, 20_000, loose.Jobs), (loose.HoldingBudget, tight.HoldingBudget, tight.Jobs));
    }

    [Theory]
    [InlineData("0x3")]
    [InlineData("20")]
    [InlineData("9999999x9999999")]
    public void A_bad_size_is_refused(string size) =>
        Assert.Contains(size, Assert.Throws<InputException>(() => Family.Named("line").Make(size, 1)).Message);

    [Theory]
    [InlineData("worn-plant", "256")]
    [InlineData("tool-room", "240")]
    public void A_maintained_plant_has_a_sound_first_plan_with_services_and_tasks(string family, string size)
    {
        var problem = ProblemFile.FromJson(ProblemFile.ToJson(Family.Named(family).Make(size, 1)));
        var plan = new AutoSolver().Solve(problem, new() { Iterations = 0 }).Schedule!;
        Assert.Contains(plan.Maintenance, entry => entry.Kind == MaintenanceKind.Wear);
        Assert.Contains(plan.Maintenance, entry => entry.Kind == MaintenanceKind.Task);
        Assert.Throws<InputException>(() => Family.OfPaper(family));
    }
}
