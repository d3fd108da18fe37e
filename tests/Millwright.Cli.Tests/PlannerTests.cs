using Millwright.Tests;
using static Millwright.Cli.Tests.Shell;

namespace Millwright.Cli.Tests;

public sealed class PlannerTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_template_becomes_every_kind_of_output_and_a_copy_plans_for_the_original()
    {
        Assert.Equal(0, Run("template", "-o", scratch["shop.xlsx"]).Exit);
        Assert.Equal(0, Run("convert", scratch["shop.xlsx"], "-o", scratch["copy"]).Exit);
        string[] plans = ["plan.csv", "plan.html", "plan.json", "plan.svg", "plan.xlsx"];
        var (exit, output, _) =
            Run(["solve", scratch["copy"], "--iterations", "200", .. plans.SelectMany(name => new[] { "-o", scratch[name] })]);
        Assert.Equal(0, exit);
        Assert.Matches(@"all done +\w{3} \d+ Mar 2027", output);
        Assert.Equal(plans, Directory.GetFiles(scratch.Folder, "plan.*").Select(Path.GetFileName).Order());
        File.Delete(scratch["plan.html"]);
        Assert.Equal(0, Run("report", scratch["shop.xlsx"], scratch["plan.json"]).Exit);
        Assert.Contains("WO-1041", File.ReadAllText(scratch["plan.html"]));
    }

    [Fact]
    public void A_planners_own_file_is_never_replaced()
    {
        File.Copy(Example("workshop.xlsx"), scratch["shop.xlsx"]);
        var orders = scratch.Write("plan-orders.csv", "order,product\nA,Crate");
        Assert.Equal(2, Run("template", "-o", scratch["shop.xlsx"]).Exit);
        Assert.Equal(2, Run("solve", scratch["shop.xlsx"], "-o", scratch["shop.xlsx"]).Exit);
        Assert.Equal(2, Run("solve", scratch["shop.xlsx"], "--orders", orders, "-o", scratch["plan.csv"]).Exit);
        Assert.Equal(File.ReadAllBytes(Example("workshop.xlsx")), File.ReadAllBytes(scratch["shop.xlsx"]));
        Assert.Equal("order,product\nA,Crate", File.ReadAllText(orders));
    }
}
