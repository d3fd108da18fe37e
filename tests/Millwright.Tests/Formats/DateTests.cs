namespace Millwright.Tests;

public class DateTests
{
    [Fact]
    public void A_time_unit_that_is_no_word_is_refused() => Assert.Contains("timeUnit", Assert.Throws<InputException>(() =>
        Sample.Problem("{ 'start': '2027-03-22', 'timeUnit': 60, 'resources': [], 'jobs': [] }")).Message);

    private const string Nights = "{ 'id': 'c', 'shifts': [{ 'from': '22:00', 'to': '06:00' }] }";
    private const string Weekdays = "'shifts': [{ 'days': 'Mon-Fri', 'from': '08:00', 'to': '16:00' }]";

    [Theory]
    [InlineData("2027-03-27 12:00", 7, "2027-03-28T06:00:00+02:00")]
    [InlineData("2027-03-27 12:00", 8, "2027-03-28T23:00:00+02:00")]
    [InlineData("2027-10-30 12:00", 9, "2027-10-31T06:00:00+01:00")]
    [InlineData("2027-06-05 12:00", 8, "2027-06-06T06:00:00+02:00")]
    public void A_night_shift_is_as_long_as_the_clocks_make_it(string start, int hours, string end) =>
        Assert.Equal(end, EndOf(Shop(start, Nights, $"'{hours} h'")));

    [Theory]
    [InlineData("", "9 h", "2027-01-11T09:00:00+01:00")]
    [InlineData(", 'breaks': [{ 'from': '12:00', 'to': '12:30' }]", "8 h", "2027-01-11T08:30:00+01:00")]
    [InlineData(", 'holidays': [['2027-01-11', '2027-01-12']]", "9 h", "2027-01-13T09:00:00+01:00")]
    [InlineData(", 'overtime': [['2027-01-09 10:00', '2027-01-09 12:00']]", "9 h", "2027-01-09T11:00:00+01:00")]
    [InlineData("", "20800 h", "2036-12-25T16:00:00+01:00")]
    public void Work_follows_the_calendar_without_a_horizon(string exceptions, string work, string end) =>
        Assert.Equal(end, EndOf(Shop("2027-01-08 08:00", $"{{ 'id': 'c', {Weekdays}{exceptions} }}", $"'{work}'")));

    [Theory]
    [InlineData("90", 90)]
    [InlineData("'90'", 90)]
    [InlineData("'1:30'", 90)]
    [InlineData("'1.5 h'", 90)]
    [InlineData("'1 h 30 min'", 90)]
    [InlineData("'45 s'", 0.75)]
    public void A_duration_may_carry_a_unit(string text, decimal minutes) =>
        Assert.Equal(minutes, Shop("2027-01-08", Nights, text).Jobs[0].Operations[0].Modes[0].Duration);

    [Fact]
    public void Seconds_in_a_cycle_add_up_exactly() =>
        Assert.Equal(127, Shop("2027-01-08 22:00", Nights, "0, 'cycleTime': '12.7 s'", "'quantity': 600,").Solve().Objective);

    [Theory]
    [InlineData("2027-01-08", 1080)]
    [InlineData("2027-01-08 00:00", -360)]
    [InlineData("2027-01-08T12:00:00Z", 420)]
    public void A_due_date_without_a_time_is_the_end_of_its_day(string due, long time) =>
        Assert.Equal(time, Shop("2027-01-08 06:00", Nights, "1", $"'due': '{due}',").Jobs[0].Due);

    [Theory]
    [InlineData("2027-03-28 02:30", "does not exist in Europe/Berlin")]
    [InlineData("2027-10-31 02:30", "write 2027-10-31 02:30+02:00 or 2027-10-31 02:30+01:00")]
    [InlineData("7/11/2027", "is not a date")]
    public void A_time_that_is_not_one_instant_is_refused(string due, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Shop("2027-01-08", Nights, "1", $"'due': '{due}',")).Message);

    [Fact]
    public void The_next_periodic_stop_follows_from_the_last()
    {
        var schedule = Sample.Problem("""
            { 'start': '2027-01-08 06:00', 'resources': [{ 'id': 'm', 'periodic':
                { 'duration': '1 h', 'minInterval': '10 h', 'maxInterval': '10 h', 'lastEnded': '2027-01-08 00:00' } }],
              'jobs': [{ 'id': 'a', 'operations': [{ 'id': 'x', 'modes': [{ 'machine': 'm', 'duration': '4 h' }] }] }] }
            """).Solve();
        Assert.Equal((180, 240, 300), (schedule.Maintenance[0].Start, schedule.Maintenance[0].End, schedule.Objective));
    }

    [Fact]
    public void Dated_problems_and_their_schedules_read_back_the_same()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var problem = RandomShop.Dated(seed, hardLimits: false);
            var schedule = problem.Solve(20);
            Assert.Equal(problem, ProblemFile.FromJson(ProblemFile.ToJson(problem)));
            Assert.Equal(schedule, ScheduleFile.FromJson(ScheduleFile.ToJson(schedule)));
        }
    }

    [Fact]
    public void A_schedule_of_another_week_does_not_pass()
    {
        var schedule = Shop("2027-01-08", Nights, "60").Solve();
        Assert.Equal(Rule.Claim, Assert.Single(Checker.Check(Shop("2027-01-15", Nights, "60"), schedule).Violations).Rule);
    }

    private static Problem Shop(string start, string calendar, string duration, string job = "") => Sample.Problem($$"""
        { 'start': '{{start}}', 'timeZone': 'Europe/Berlin', 'calendars': [{{calendar}}], 'resources': [{ 'id': 'm', 'calendar': 'c' }],
          'jobs': [{ 'id': 'a', {{job}} 'operations': [{ 'id': 'x', 'modes': [{ 'machine': 'm', 'duration': {{duration}} }] }] }] }
        """);

    private static string? EndOf(Problem problem) =>
        (string?)System.Text.Json.Nodes.JsonNode.Parse(ScheduleFile.ToJson(problem.Solve(10)))!["operations"]![0]!["endDate"];
}
