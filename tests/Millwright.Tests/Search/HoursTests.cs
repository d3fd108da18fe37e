using Millwright.Compiled;

namespace Millwright.Tests.Search;

public class HoursTests
{
    [Fact]
    public void Working_time_agrees_with_counting_instant_by_instant()
    {
        var random = new Random(1);
        for (var round = 0; round < 300; round++)
        {
            var spans = Enumerable.Range(0, random.Next(8)).Select(_ => random.Next(100))
                .Select(t => new TimeRange(t, t + random.Next(15))).ToList();
            var (interval, stop) = (random.Next(10, 40), random.Next(3));
            var hours = new Hours(new Calendar(spans, stop == 0 ? [] : [new(0, stop, 0)], [], 0), [interval]);
            bool Works(long t) => !spans.Exists(span => span.Start <= t && t < span.End) && (t < interval || t % interval >= stop);
            var (from, work) = (random.Next(110), random.Next(1, 60));
            var worked = Enumerable.Range(from, 1000).Where(t => Works(t)).Take(work).ToList();
            Assert.Equal(worked[0], hours.Open(from, out _, out _));
            Assert.Equal(worked[^1] + 1, hours.Finish(from, work));
            Assert.Equal(worked[0], hours.Rewind(worked[^1] + 1, work));
        }
    }
}
