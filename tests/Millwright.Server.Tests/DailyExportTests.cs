namespace Millwright.Server.Tests;

public sealed class DailyExportTests
{
    private const string Briefly = "'iterations': 50, 'threads': 1";

    private const string Shop = """
        { 'start': '2027-05-03 06:00', 'resources': [{ 'id': 'saw' }],
          'products': [{ 'id': 'plank', 'operations': [{ 'id': 'cut', 'modes': [{ 'machine': 'saw', 'cycleTime': 1 }] }] },
                       { 'id': 'beam', 'operations': [{ 'id': 'cut', 'modes': [{ 'machine': 'saw', 'cycleTime': 5 }] }] }],
          'jobs': [{ 'id': 'A', 'product': 'plank', 'quantity': 100,
                     'operations': [{ 'id': 'cut', 'modes': [{ 'machine': 'saw', 'cycleTime': 1 }] }] }] }
        """;

    [Fact]
    public async Task A_replan_takes_an_export_through_the_API()
    {
        await using var node = await LocalNode.Start();
        var api = node.Caller;
        var run = await api.Post($"problems/{await api.Post("problems", Shop)}/runs", $"{{ {Briefly} }}");
        await api.Ended(run);

        var replan = await api.Post($"runs/{run}/replans",
            $"{{ 'now': 60, 'export': {{ 'csv': 'order,product,quantity\\nA,plank,100\\nB,beam,2' }}, {Briefly} }}");
        var status = await api.Ended(replan);
        Assert.Equal(170, (double)status["objective"]!);
        Assert.Contains("nothing made of A", (string)status["warnings"]![0]!);
        Assert.Equal("new, 2 to make", (string)(await api.Get($"runs/{replan}/changes"))["findings"]![0]!["conclusion"]!);
    }
}
