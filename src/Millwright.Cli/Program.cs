using System.Diagnostics;
using System.Runtime.InteropServices;
using Millwright.Cli;

using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
var sinceEntry = Stopwatch.StartNew();
var beforeEntry = Launch.Age();
return CommandLine.Run(args, new Terminal(Console.Out, Console.Error)
{
    OutputIsTerminal = !Console.IsOutputRedirected,
    ErrorIsTerminal = !Console.IsErrorRedirected,
    SinceLaunch = () => beforeEntry + sinceEntry.Elapsed,
    Stop = stop.Token,
});

// A signal ends the search, not the process, so that the best plan is still written.
void Stop(PosixSignalContext context)
{
    context.Cancel = true;
    stop.Cancel();
}
