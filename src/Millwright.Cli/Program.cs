using System.Diagnostics;
using System.Runtime.InteropServices;
using Millwright.Cli;

if (args is ["solve" or "replan", ..])
    Millwright.Search.Directing.WarmUp.Begin();
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
var sinceEntry = Stopwatch.StartNew();
var beforeEntry = Launch.Age();
var (output, error) = (Millwright.Cli.Display.SturdyWriter.OfOutput(), new Millwright.Cli.Display.SturdyWriter(Console.Error));
var exit = CommandLine.Run(args, new Terminal(output, error)
{
    OutputIsTerminal = !Console.IsOutputRedirected,
    ErrorIsTerminal = !Console.IsErrorRedirected,
    SinceLaunch = () => beforeEntry + sinceEntry.Elapsed,
    Stop = stop.Token,
});

// A reader that has seen enough, or a terminal that has been closed, is no fault.
if (output.Failure is null || output.IsClosedPipe || stop.IsCancellationRequested)
    return exit;
error.WriteLine($"error: standard output took no more ({output.Failure}); the files are not affected");
return exit == ExitCode.Done ? ExitCode.BadInput : exit;

// A signal ends the search, not the process, so that the best plan is still written.
void Stop(PosixSignalContext context)
{
    context.Cancel = true;
    stop.Cancel();
}
