using System.Text;

namespace Millwright.Tests.Formats;

public sealed class RoundTripTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Problems_and_schedules_come_back_from_json_unchanged()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var problem = RandomShop.Make(seed, hardLimits: seed % 2 == 0);
            Assert.Equal(problem, ProblemFile.FromJson(ProblemFile.ToJson(problem)));
            if (new AutoSolver().Solve(problem, new() { Iterations = 50, Threads = 1 }).Schedule is { } schedule)
                Assert.Equal(schedule, ScheduleFile.FromJson(ScheduleFile.ToJson(schedule)));
        }
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void A_hand_edited_file_reads_like_a_clean_one(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        const string Edited = "// this week\r\n{\"resources\": [{\"id\": \"Säge\",},], /* none yet */ \"jobs\": [],}\r\n";
        File.WriteAllBytes(scratch["shop.json"], [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Edited)]);
        Assert.Equal(new Problem { Resources = [new("Säge")] }, ProblemFile.Read(scratch["shop.json"]));
    }

    [Theory]
    [InlineData("a.fjs", "2 2 1.5\n2 1 1 3 2 1 4 2 5\n1 1 2 6\n", "J1/1 M1=3; J1/2 M1=4 M2=5; J2/1 M2=6")]
    [InlineData("a.fjs", "1 2\n1\t1\n2 7", "J1/1 M2=7")]
    [InlineData("a.jsp", "2 2\n0 3 1 4\n1 5 -1 -1\n", "J1/1 M1=3; J1/2 M2=4; J2/1 M2=5")]
    [InlineData("a.HFS", "2 2\n1 2\n3 4\n5 6\n", "J1/1 S1M1=3; J1/2 S2M1=5 S2M2=5; J2/1 S1M1=4; J2/2 S2M1=6 S2M2=6")]
    public void The_benchmark_formats_are_read(string name, string text, string expected) => Assert.Equal(expected, string.Join("; ",
        from job in ProblemFile.Read(scratch.Write(name, text)).Jobs
        from operation in job.Operations
        select $"{job.Id}/{operation.Id} {string.Join(" ", operation.Modes.Select(mode => $"{mode.Machine}={mode.Duration}"))}"));

    [Fact]
    public void Writing_replaces_a_file_and_leaves_no_draft()
    {
        var schedule = Sample.Example("moulding").Solve(10);
        ScheduleFile.Write(schedule, scratch.Write("plan.json", "old"));
        Assert.Equal(schedule, ScheduleFile.Read(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }
}
