namespace Millwright.Tests.Formats;

public class DatesInCodeTests
{
    private static readonly Clock Berlin = Clock.StartingAt(new DateTime(2027, 3, 22, 6, 0, 0), "Europe/Berlin");

    [Theory]
    [InlineData("2027-03-22 06:10:59", "minute")]
    [InlineData("2027-03-22 06:10:59", "hour")]
    [InlineData("2027-03-23", "minute")]
    [InlineData("2027-03-28", "minute")]
    [InlineData("2027-03-28 03:00", "second")]
    [InlineData("2027-03-22T06:10:59Z", "minute")]
    [InlineData("2027-03-01 12:00:30", "minute")]
    public void A_date_means_what_it_does_in_a_file(string text, string unit)
    {
        var filed = Sample.Problem($$"""
            { 'start': '2027-03-22 06:00', 'timeZone': 'Europe/Berlin', 'timeUnit': '{{unit}}',
              'calendars': [{ 'id': 'days', 'shifts': [{ 'from': '06:00', 'to': '14:00' }],
                              'overtime': [['{{text}}', '2027-04-01']] }],
              'resources': [{ 'id': 'saw', 'downtime': [['{{text}}', '2027-04-01 08:00:01']] }],
              'jobs': [{ 'id': 'a', 'release': '{{text}}', 'due': '{{text}}', 'deadline': '{{text}}', 'operations': [
                { 'id': 'cut', 'modes': [{ 'machine': 'saw', 'setup': '90 s', 'duration': '90 min' }] }] }] }
            """);
        var clock = Clock.StartingAt(PlantDate.Parse("2027-03-22 06:00"), "Europe/Berlin", filed.Clock!.Unit);
        var date = PlantDate.Parse(text);
        var job = filed.Jobs[0];

        Assert.Equal(filed.Clock, clock);
        Assert.Equal(job.Release, clock.Release(date));
        Assert.Equal(job.Due, clock.Due(date));
        Assert.Equal(job.Deadline, clock.Deadline(date));
        Assert.Equal(filed.Resources[0].Downtime[0], clock.Downtime(date, new DateTime(2027, 4, 1, 8, 0, 1)));
        Assert.Equal(filed.Calendars[0].Overtime[0], clock.Overtime(date, new DateOnly(2027, 4, 1)));
        Assert.Equal(job.Operations[0].Modes[0].Setup, clock.Duration(TimeSpan.FromSeconds(90)));
        Assert.Equal(job.Operations[0].Modes[0].Duration, clock.RunTime(TimeSpan.FromMinutes(90)));
    }

    [Fact]
    public void Work_waits_for_its_release_while_TimeOf_still_rounds_down()
    {
        var release = new DateTimeOffset(2027, 3, 22, 6, 10, 59, TimeSpan.FromHours(1));

        var entry = Shop(Berlin, Berlin.Release(release)).Solve(0).Operations[0];

        Assert.Equal(release.AddSeconds(1), entry.SetupStartDate);
        Assert.Equal(11, Berlin.FixedStart(release));
        Assert.Equal(10, Berlin.TimeOf(release));
        Assert.Equal(-50, Berlin.TimeOf(release.AddHours(-1)));
    }

    [Fact]
    public void The_present_moment_is_a_start_and_a_past_release_holds_nothing_up()
    {
        var now = new DateTimeOffset(2027, 3, 22, 5, 10, 20, 456, TimeSpan.Zero);
        var rounded = Clock.StartingAt(now, "Europe/Berlin");

        Assert.Equal(new DateTime(2027, 3, 22, 6, 11, 0), rounded.Start!.Value.DateTime);
        foreach (var clock in new[] { rounded, new Clock { Start = now } })
            Assert.Equal(0, Shop(clock, clock.Release(now.AddDays(-3))).Solve(0).Operations[0].SetupStart);
    }

    [Fact]
    public void A_date_without_a_kind_is_the_plants_and_any_other_is_an_instant()
    {
        var seven = new DateTime(2027, 3, 22, 7, 0, 0);
        var utc = DateTime.SpecifyKind(seven, DateTimeKind.Utc);

        Assert.Equal([60, 120, 120], new PlantDate[] { seven, utc, utc.ToLocalTime() }.Select(Berlin.Release));
    }

    [Fact]
    public void What_has_no_single_meaning_is_refused()
    {
        Assert.Throws<ArgumentException>(() => Berlin.Release(new DateTime(2027, 3, 28, 2, 30, 0)));
        Assert.Throws<ArgumentException>(() => Berlin.Due(new DateTime(2027, 10, 31, 2, 30, 0)));
        Assert.Throws<ArgumentException>(() => Clock.StartingAt(new DateOnly(2027, 3, 22), "Europe/Nowhere"));
        Assert.Throws<FormatException>(() => PlantDate.Parse("3/4/27"));
        Assert.Throws<InvalidOperationException>(() => new Clock().Release(new DateOnly(2027, 3, 22)));
    }

    [Fact]
    public void Entries_have_their_dates_after_solving_reading_and_editing()
    {
        var problem = Sample.Example("workshop");
        var solved = problem.Solve(0);
        var edited = solved with { Operations = [.. solved.Operations.Select(entry => entry with { End = entry.End + 7 })] };

        Assert.NotEmpty(solved.Maintenance);
        foreach (var plan in new[] { solved, ScheduleFile.FromJson(ScheduleFile.ToJson(solved)), edited })
        {
            var dates = plan.Operations.Select(entry => (entry.SetupStart, entry.SetupStartDate))
                .Concat(plan.Operations.Select(entry => (entry.Start, entry.StartDate)))
                .Concat(plan.Operations.Select(entry => (entry.End, entry.EndDate)))
                .Concat(plan.Maintenance.Select(entry => (entry.Start, entry.StartDate)))
                .Concat(plan.Maintenance.Select(entry => (entry.End, entry.EndDate)));
            foreach (var (time, date) in dates)
                Assert.True(problem.Clock!.DateOf(time).EqualsExact(date!.Value));
        }
    }

    [Fact]
    public void Without_a_clock_an_entry_has_no_date_and_is_still_the_same_entry()
    {
        var dated = Shop(Berlin, release: 0).Solve(0);
        var bare = dated with { Clock = null };

        Assert.Null(bare.Operations[0].StartDate);
        Assert.Equal(dated.Operations, bare.Operations);
    }

    private static Problem Shop(Clock clock, long release) => new()
    {
        Clock = clock,
        Resources = [new("saw")],
        Jobs = [new("a") { Release = release, Operations = [new("cut") { Modes = [new("saw") { Duration = 5 }] }] }],
    };
}
