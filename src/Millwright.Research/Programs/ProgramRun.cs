using System.ComponentModel;
using System.Diagnostics;
using Millwright.Formats;
using Millwright.Research.Experiments;
using static System.FormattableString;

namespace Millwright.Research.Programs;

/// <summary>One run of a program, with a folder of its own for the problem and the schedule.</summary>
internal sealed class ProgramRun(CommandTemplate command, SolveOptions options, TimeSpan grace) : IDisposable
{
    // How long a program that has ended or been killed gets to go, and its output to arrive.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    // Ctrl+C reaches the program too, and it may die of that just before the experiment hears of it.
    private static readonly TimeSpan SignalDelay = TimeSpan.FromSeconds(0.2);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("millwright-run-");
    private readonly TimeSpan limit = options.TimeLimit!.Value;

    private string ProblemPath => Path.Join(folder.FullName, "problem.json");

    private string SchedulePath => Path.Join(folder.FullName, "schedule.json");

    /// <summary>The schedule in the result is as the program wrote it, unchecked.</summary>
    public RunDetails Solve(Problem problem, IProgress<SolveProgress>? progress, CancellationToken stop)
    {
        File.WriteAllText(ProblemPath, ProblemFile.ToJson(problem));
        using var process = Start();
        var clock = Stopwatch.StartNew();
        var output = new ProgramOutput(process, clock, progress);
        bool hasEnded;
        using (stop.Register(() => Kill(process)))
            hasEnded = process.WaitForExit(Guest.Wait(limit + grace));
        var elapsed = clock.Elapsed;
        if (!hasEnded)
        {
            Kill(process);
            process.WaitForExit(Patience);
        }

        var log = output.Close(Patience);
        var details = !hasEnded ? RunDetails.Failed(RunStatus.Timeout, $"{Guest.Overran(limit, grace)}, and was killed")
            : process.ExitCode != 0 ? Crash(process.ExitCode, output.LastError, stop)
            : ReadSchedule();
        var result = details.Result with { Elapsed = elapsed, Iterations = output.Evaluations };
        return details with { Result = result, Log = log };
    }

    public void Dispose()
    {
        try
        {
            folder.Delete(recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The program has removed the folder, or has left a child that holds it. Neither spoils the result.
        }
    }

    private static void Kill(Process process)
    {
        try
        {
            process.Kill(entireProcessTree: true);
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception or AggregateException)
        {
            // It has ended by itself meanwhile.
        }
    }

    private static RunDetails Crash(int code, string? lastError, CancellationToken stop)
    {
        if (stop.WaitHandle.WaitOne(SignalDelay))
            return new RunDetails(new SolveResult());
        var cause = lastError is null ? "" : $": {lastError}";
        return RunDetails.Failed(RunStatus.Crashed, $"it ended with exit code {code}{cause}");
    }

    private Process Start()
    {
        var start = command.Fill(new()
        {
            ["problem"] = ProblemPath,
            ["schedule"] = SchedulePath,
            ["seed"] = Invariant($"{options.Seed}"),
            ["seconds"] = Invariant($"{limit.TotalSeconds:0.######}"),
            ["iterations"] = Invariant($"{options.Iterations}"),
            ["threads"] = Invariant($"{options.Threads ?? Environment.ProcessorCount}"),
        });
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        try
        {
            var process = Process.Start(start)!;
            process.StandardInput.Close();
            return process;
        }
        catch (Win32Exception error)
        {
            var cause = new Win32Exception(error.NativeErrorCode).Message;
            throw CommandTemplate.Fault(
                $"{start.FileName} cannot be started ({cause}); a script needs its interpreter before it");
        }
    }

    private RunDetails ReadSchedule()
    {
        if (!File.Exists(SchedulePath))
            return RunDetails.Failed(RunStatus.None, "it ended without writing a schedule");
        byte[]? written = null;
        try
        {
            written = TextFile.ReadBytes(SchedulePath);
            return new RunDetails(new SolveResult { Schedule = ScheduleFile.Read(SchedulePath) }) { Written = written };
        }
        catch (InputException error)
        {
            var cause = $"its schedule cannot be read: {error.Faults[0] with { File = null }}";
            return RunDetails.Failed(RunStatus.Unsound, cause) with { Written = written };
        }
    }
}
