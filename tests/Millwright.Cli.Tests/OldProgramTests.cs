using System.Reflection;
using Millwright.Tests;

namespace Millwright.Cli.Tests;

/// <summary>A program that was compiled against an earlier release runs on these libraries as it is.</summary>
public class OldProgramTests
{
    public static TheoryData<string> Releases =>
        [.. Directory.GetDirectories(Checkout.PathOf("tests", "Released")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_program_runs_without_a_rebuild(string release)
    {
        var kept = Checkout.PathOf("tests", "Released", release);
        using var scratch = new Scratch();
        string[] arguments = [kept, scratch.Folder];

        // It throws at the first thing that does not work.
        var program = Assembly.Load(File.ReadAllBytes(Path.Join(kept, "program.dll")));
        program.EntryPoint!.Invoke(null, [arguments]);

        Assert.True(File.Exists(scratch["plan.csv"]));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Every_member_that_it_could_have_used_is_as_it_was(string release)
    {
        string[] members = [.. BinarySurface.Lines()];

        // For the next release to keep.
        File.WriteAllLines(Path.Join(AppContext.BaseDirectory, "members.txt"), members);
        Assert.Empty(File.ReadAllLines(Checkout.PathOf("tests", "Released", release, "members.txt")).Except(members));
    }
}
