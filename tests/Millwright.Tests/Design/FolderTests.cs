using Millwright.Compiled;

namespace Millwright.Tests.Design;

public class FolderTests
{
    private static readonly (string From, string To, string Example)[] Uses =
    [
        .. (from call in Calls.All()
            from source in Calls.FoldersOf(call.User)
            from target in Calls.FoldersOf(call.Used)
            where source != target
            select (source, target, $"{call.User.Name} uses {call.Used.Name}")).DistinctBy(use => (use.source, use.target)),
    ];

    [Fact]
    public void Folders_use_each_other_one_way_only()
    {
        Assert.Contains(Uses, use => use is { From: "Search/Timing", To: "Compiled" });
        var left = Uses.ToList();

        // Folders that nothing uses, or that use nothing, are peeled off until only circles are left.
        while (left.RemoveAll(use => !left.Exists(other => other.To == use.From) || !left.Exists(other => other.From == use.To)) > 0)
        {
        }

        Assert.True(left.Count == 0, string.Join('\n', left));
    }

    [Fact]
    public void The_methods_of_the_search_are_reached_through_one_door()
    {
        string[] open = ["Search", "Search/Directing", "Search/Bounds", "Search/Teamwork"];
        var fromOutside = Uses.Where(use => use.To.Split('/')[0] == "Search" && use.From.Split('/')[0] != "Search").ToList();

        Assert.NotEmpty(fromOutside);
        Assert.All(fromOutside, use => Assert.Contains(use.To, open));
    }

    [Fact]
    public void Only_the_probe_places_work_in_the_calendars()
    {
        var callers = Calls.All()
            .Where(call => call.Used.DeclaringType == typeof(Hours) && call.Used.Name is nameof(Hours.Earliest) or nameof(Hours.Latest));

        Assert.Equal([typeof(Probe)], callers.Select(call => call.User).Distinct());
    }

    [Fact]
    public void The_checker_shares_no_code_with_the_search() =>
        Assert.DoesNotContain(Uses, use => use.From == "Checking" && (use.To == "Compiled" || use.To.Split('/')[0] == "Search"));
}
