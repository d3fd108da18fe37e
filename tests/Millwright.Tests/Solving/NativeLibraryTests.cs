using Millwright.Solving;

namespace Millwright.Tests.Solving;

public class NativeLibraryTests
{
    private static readonly Exception Failure = new TypeInitializationException(
        "Solver", new DllNotFoundException("Unable to load DLL 'google-ortools-native'. It could not be found."));

    [Fact]
    public void Windows_without_its_runtime_is_told_what_to_install()
    {
        var cause = NativeLibraries.WhyMissing(Failure, isWindows: true, canLoad: name => name != "msvcp140.dll");

        Assert.Matches(@"Visual C\+\+ runtime.*msvcp140\.dll.*vc_redist\.x64\.exe", cause);
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(false, false)]
    public void The_runtime_is_not_blamed_where_it_is_present_or_not_needed(bool isWindows, bool hasRuntime) => Assert.Equal(
        "Unable to load DLL 'google-ortools-native'", NativeLibraries.WhyMissing(Failure, isWindows, _ => hasRuntime));

    [Fact]
    public void Another_failure_is_no_missing_library() =>
        Assert.Null(NativeLibraries.WhyMissing(new InvalidOperationException(), isWindows: true, _ => false));
}
