namespace Millwright.Tests.Formats;

public class BadInputTests
{
    private const string Sound = """
        {'format': 'millwright-problem/1', 'resources': [{'id': 'saw'}, {'id': 'drill'}],
         'jobs': [{'id': 'a', 'due': 9, 'operations': [
           {'id': 'cut', 'modes': [{'machine': 'saw', 'duration': 4}]},
           {'id': 'bore', 'modes': [{'machine': 'drill', 'duration': 5}]}]}]}
        """;

    [Theory]
    [InlineData("'machine': 'saw'", "'machine': 'sav'", "line 3", "did you mean 'saw'?")]
    [InlineData("'id': 'bore'", "'id': 'cut'", "line 4", "duplicate")]
    [InlineData("'duration': 5", "'duraton': 5", "line 4", "did you mean 'duration'?")]
    [InlineData("'id': 'cut',", "'id': 'cut', 'after': ['bore'],", "line 3", "cycle")]
    [InlineData("'due': 9", "'after': ['a']", "line 2", "cycle")]
    [InlineData("'duration': 4", "'duration': -4", "line 3", "-4")]
    [InlineData("'due': 9", "'due': 99999999999999999999", "line 2", "too large")]
    [InlineData("'duration': 4", "'duration': 1e400", "line 3", "too large")]
    [InlineData("'duration': 4", "'cycleTime': 1e12, 'unitsPerCycle': 0.001", "line 3", "too large")]
    [InlineData("'due': 9", "'due': 9.5", "line 2", "whole number")]
    [InlineData("'due': 9", "'due': 'Friday'", "line 2", "expected a number")]
    [InlineData("'due': 9", "'due': 9, 'due': 8", "line 2", "duplicate field")]
    [InlineData("5}]}]}]}", "5}]", "line 4", "cut off")]
    [InlineData("'due': 9,", "'due': 9", "line 2", "not valid JSON")]
    [InlineData("problem/1", "problem/2", "line 1", "newer format version")]
    [InlineData("problem/1", "schedule/1", "line 1", "expected a problem file")]
    public void A_fault_is_named_once_with_its_file_place_and_cause(string sound, string faulty, string place, string cause)
    {
        var fault = Assert.Single(Faults("shop.json", Sound.Replace(sound, faulty).Replace('\'', '"')));
        Assert.EndsWith("shop.json", fault.File);
        Assert.StartsWith(place, fault.Place);
        Assert.Contains(cause, fault.Cause);
    }

    [Fact]
    public void Every_fault_of_a_file_is_reported_at_once()
    {
        var text = Sound.Replace("'due'", "'dew'").Replace("'duration': 4", "'duration': -1")
            .Replace("'machine': 'drill'", "'machine': 'x'");
        Assert.Equal(["line 2", "line 3", "line 4"], Faults("shop.json", text.Replace('\'', '"')).Select(fault => fault.Place[..6]));
    }

    [Theory]
    [InlineData("a.jsp", "2 2\n0 3 1 4\n", "cut off")]
    [InlineData("a.jsp", "1 2\n0 3 2 4\n", "line 2")]
    [InlineData("a.fjs", "1 1\n1 1 1 x\n", "line 2")]
    [InlineData("a.hfs", "1 1\n1\n-3\n", "line 3")]
    [InlineData("a.json", "", "empty")]
    [InlineData("a.doc", "1 1", "unknown kind of file")]
    public void Other_files_are_refused_with_a_reason(string name, string text, string expected) =>
        Assert.Contains(expected, Faults(name, text)[0].ToString());

    [Fact]
    public void A_problem_built_in_code_is_validated_too()
    {
        var problem = new Problem { Jobs = [new("a") { Operations = [new("1") { Modes = [new("ghost")] }] }] };
        Assert.Contains("'ghost'", Assert.Throws<InputException>(() => new AutoSolver().Solve(problem)).Message);
    }

    private static IReadOnlyList<InputFault> Faults(string name, string text)
    {
        using var scratch = new Scratch();
        return Assert.Throws<InputException>(() => ProblemFile.Read(scratch.Write(name, text))).Faults;
    }
}
