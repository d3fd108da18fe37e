#if DEBUG
using Millwright.Search;

namespace Millwright.Tests.Search;

public class AssertionTests
{
    [Fact]
    public void With_assertions_on_an_index_outside_its_array_fails() =>
        Assert.Contains("outside its array", Assert.ThrowsAny<Exception>(() => new int[3].At(3)).Message);
}
#endif
