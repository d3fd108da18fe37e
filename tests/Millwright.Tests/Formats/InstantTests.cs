namespace Millwright.Tests.Formats;

public class InstantTests
{
    private static readonly DateTimeOffset Start = new(2027, 3, 1, 6, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData(600, 10)]
    [InlineData(659, 10)]
    [InlineData(-1, -1)]
    public void An_instant_has_the_last_whole_time_that_is_not_after_it(int seconds, long time) =>
        Assert.Equal(time, new Clock { Start = Start }.TimeOf(Start.AddSeconds(seconds)));
}
