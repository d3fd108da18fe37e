using System.Xml.Linq;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Millwright.Reports.Tests;

public sealed class BrokenPlanTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const int Edits = 10;

    private static readonly Problem Shop = Sample.Problem("""
        { 'start': '2027-03-22 06:00', 'resources': [{ 'id': 'saw' }, { 'id': 'drill' }],
          'jobs': [{ 'id': 'frame', 'operations': [{ 'id': 'cut', 'modes': [{ 'machine': 'saw', 'duration': 120 }] }] },
                   { 'id': 'shelf', 'operations': [{ 'id': 'cut', 'modes': [{ 'machine': 'saw', 'duration': 120 }] }] },
                   { 'id': 'door', 'operations': [{ 'id': 'bore', 'modes': [{ 'machine': 'drill', 'duration': 90 }] }] }] }
        """);

    [Fact]
    public async Task A_clash_is_listed_and_both_orders_are_marked_and_in_sight()
    {
        var sound = Shop.Solve(0);
        var clashing = sound with
        {
            Operations = [.. sound.Operations.Select(entry => entry.Start == 120 ? Moved(entry, -60) : entry)],
        };
        using var scratch = new Scratch();
        List<string> troubles = [];

        Report.Write(Shop, clashing, scratch["plan.html"]);
        var page = await chromium.Open(new Uri(scratch["plan.html"]).AbsoluteUri, troubles);

        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("This plan breaks the rules in 1 place.");
        await Expect(page.Locator("tbody tr").First).ToContainTextAsync("07:00saw");
        var outlines = await page.Locator("#chart path.fault").GetAttributeAsync("d");
        Assert.Equal(2, outlines!.Count(letter => letter == 'M'));
        var frame = await page.Locator("#chart text.label", new() { HasText = "frame" }).BoundingBoxAsync();
        var shelf = await page.Locator("#chart text.label", new() { HasText = "shelf" }).BoundingBoxAsync();
        Assert.NotEqual(frame!.Y, shelf!.Y);
        Assert.Empty(troubles);
        Assert.Contains("breaks the rules in 1 place", XDocument.Parse(Report.ToSvg(Shop, clashing)).Root!.Value);
        Assert.DoesNotContain("breaks the rules", XDocument.Parse(Report.ToSvg(Shop, sound)).Root!.Value);
    }

    [Fact]
    public void A_plan_is_drawn_after_any_edit_and_never_passes_for_sound()
    {
        Assert.All(Enumerable.Range(0, 10 * Edits), seed =>
        {
            var problem = RandomPlant.Make(seed / Edits, hardLimits: false);
            var plan = problem.Solve(0) with { Status = ScheduleStatus.Feasible, Objective = null, LowerBound = null };
            var edited = Edited(plan with { Measures = new Dictionary<Measure, double>() }, seed);
            var isSound = Checker.Check(problem, edited).IsValid;

            Assert.Equal(isSound, !Report.ToHtml(problem, edited).Contains("This plan breaks", StringComparison.Ordinal));
            Assert.Equal(isSound, !Report.ToSvg(problem, edited).Contains("This plan breaks", StringComparison.Ordinal));
        });
    }

    [Fact]
    public void A_plan_by_another_clock_is_refused_since_its_times_would_be_misread()
    {
        var later = Shop.Solve(0) with { Clock = Shop.Clock! with { Unit = TimeUnit.Hour } };

        Assert.Throws<InputException>(() => Report.ToHtml(Shop, later));
    }

    private static ScheduledOperation Moved(ScheduledOperation entry, long by) =>
        entry with { SetupStart = entry.SetupStart + by, Start = entry.Start + by, End = entry.End + by };

    private static Schedule Edited(Schedule plan, int seed)
    {
        var entries = plan.Operations.ToList();
        var at = new Random(seed).Next(entries.Count);
        var entry = entries[at];
        entries.RemoveAt(at);
        return (seed % Edits) switch
        {
            0 => plan with { Operations = [.. entries, Moved(entry, -entry.SetupStart)] },
            1 => plan with { Operations = entries },
            2 => plan with { Operations = [.. entries, entry, entry] },
            3 => plan with { Operations = [.. entries, entry with { Machine = "nowhere" }] },
            4 => plan with { Operations = [.. entries, entry with { End = entry.SetupStart - 5 }] },
            5 => plan with { Operations = [.. entries, entry with { Job = "stranger", Uses = ["nobody"] }] },
            6 => plan with { Maintenance = [.. plan.Maintenance.Select(stop => stop with { Start = 0, End = 9 })] },
            7 => plan with { Operations = [.. entries, Moved(entry, -1000)] },
            8 => plan with { Operations = [.. entries, entry with { Start = entry.End + 50 }] },
            _ => plan with { Operations = [], Maintenance = [] },
        };
    }
}
