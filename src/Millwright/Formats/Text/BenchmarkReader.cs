using Millwright.Validation;

namespace Millwright.Formats.Text;

/// <summary>Reads the text formats of the public job shop and flow shop benchmarks.</summary>
internal sealed class BenchmarkReader(byte[] text, string file)
{
    private readonly NumberScanner numbers = new(text, file);
    private readonly List<string> operationIds = [];

    /// <summary>The <c>.fjs</c> format.</summary>
    public Problem FlexibleJobShop()
    {
        var (count, machines) = Header();
        if (!numbers.AtLineEnd)
            numbers.SkipWord();
        var jobs = new List<Job>();
        while (jobs.Count < count)
        {
            var route = new List<Mode[]>();
            for (var left = numbers.Count("a job's count of operations", 1, Limits.Count); left > 0; left--)
            {
                var modes = new List<Mode>();
                for (var choices = numbers.Count("an operation's count of modes", 1, Limits.Count); choices > 0; choices--)
                    modes.Add(new Mode(machines[numbers.Next("a machine", 1, machines.Length) - 1]) { Duration = Time() });
                route.Add([.. modes]);
            }

            jobs.Add(Job(jobs.Count, route));
        }

        return Finish(machines, jobs);
    }

    /// <summary>The <c>.jsp</c> format.</summary>
    public Problem JobShop()
    {
        var (count, machines) = Header();
        if (!numbers.AtLineEnd)
            numbers.Stop("the first line holds only the counts of jobs and machines");
        var jobs = new List<Job>();
        while (jobs.Count < count)
        {
            var route = new List<Mode[]>();
            do
            {
                var machine = machines[numbers.Next("a machine", 0, machines.Length - 1)];
                if (numbers.AtLineEnd)
                    numbers.Fault("the last machine on this line has no time; the file may be cut off");
                else
                    route.Add([new Mode(machine) { Duration = Time() }]);
            }
            while (!numbers.AtLineEnd && !EndMark());
            jobs.Add(Job(jobs.Count, route));
        }

        return Finish(machines, jobs);
    }

    /// <summary>The <c>.hfs</c> format.</summary>
    public Problem HybridFlowShop()
    {
        var count = numbers.Count("the count of jobs", 0, Limits.Count);
        var stages = new List<string[]>();
        var room = Limits.Count;
        for (var left = numbers.Count("the count of stages", 1, Limits.Count); left > 0; left--)
        {
            var width = numbers.Count("a stage's count of machines", 1, room / Math.Max(count / 20, 1));
            stages.Add(Names($"S{stages.Count + 1}M", width));
            room -= width * Math.Max(count / 20, 1);
        }

        var times = new List<long>();
        while (times.Count < (long)count * stages.Count)
            times.Add(Time());
        return Finish([.. stages.SelectMany(stage => stage)], [.. Enumerable.Range(0, count).Select(j => Job(j, [.. stages.Select(
            (stage, s) => Array.ConvertAll(stage, machine => new Mode(machine) { Duration = times[(s * count) + j] }))]))]);
    }

    private static string[] Names(string prefix, int count) => [.. Enumerable.Range(1, count).Select(n => $"{prefix}{n}")];

    private (int Jobs, string[] Machines) Header() =>
        (numbers.Count("the count of jobs", 0, Limits.Count), Names("M", numbers.Count("the count of machines", 1, Limits.Count)));

    private long Time() => numbers.Next("a time", 0, Limits.Time);

    private bool EndMark()
    {
        if (!numbers.Accept("-1"u8))
            return false;
        if (!numbers.Accept("-1"u8) || !numbers.AtLineEnd)
            numbers.Stop("-1 is no machine; '-1 -1' may only end a line");
        return true;
    }

    private Job Job(int index, List<Mode[]> route)
    {
        while (operationIds.Count < route.Count)
            operationIds.Add($"{operationIds.Count + 1}");
        return new Job($"J{index + 1}") { Operations = [.. route.Select((modes, o) => new Operation(operationIds[o]) { Modes = modes })] };
    }

    private Problem Finish(string[] machines, List<Job> jobs)
    {
        numbers.Finish();
        var problem = new Problem
        {
            Name = Path.GetFileNameWithoutExtension(file),
            Resources = Array.ConvertAll(machines, id => new Resource(id)),
            Jobs = jobs,
        };
        return ProblemValidator.Faults(problem) is [var fault, ..] ? throw new InputException(file, fault.Cause) : problem;
    }
}
