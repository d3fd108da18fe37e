using System.Diagnostics;

namespace Millwright.Cli;

/// <summary>The time limit counts from launch, which is before the runtime has started.</summary>
internal static class Launch
{
    // The system's idea of a start time is coarse, and wrong after the clock was set or a shell became this process.
    private static readonly TimeSpan MostCredible = TimeSpan.FromSeconds(0.25);

    public static TimeSpan Age()
    {
        try
        {
            using var process = Process.GetCurrentProcess();
            var age = DateTime.Now - process.StartTime;
            return age < TimeSpan.Zero ? TimeSpan.Zero : age > MostCredible ? MostCredible : age;
        }
        catch (Exception error) when (error is System.ComponentModel.Win32Exception or InvalidOperationException or NotSupportedException)
        {
            return TimeSpan.Zero;
        }
    }
}
