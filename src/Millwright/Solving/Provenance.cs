using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Millwright.Solving;

/// <summary>What makes a run. Runs of different provenance do not belong in one table.</summary>
/// <param name="Build">The build of Millwright's core.</param>
/// <param name="Machine">The processor, the memory, the system and the runtime.</param>
/// <param name="Code">The build of the algorithm itself.</param>
internal sealed record Provenance(string Build, string Machine, string Code)
{
    private const int IdLength = 8;
    private const double Gibibyte = 1 << 30;

    private static readonly Lazy<string> ThisMachine = new(DescribeMachine);

    public static Provenance Of(ISolver solver) =>
        new(Describe(typeof(Provenance).Assembly), ThisMachine.Value, Describe(solver.GetType().Assembly));

    /// <summary>A short name for the build on the machine, which all the algorithms of an experiment share.</summary>
    public string Id() =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{Build}|{Machine}")))[..IdLength];

    // A version number outlives many changes to the code; the module's id changes with each.
    private static string Describe(Assembly assembly)
    {
        var version = assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion;
        var module = assembly.ManifestModule.ModuleVersionId.ToString("N")[..IdLength];
        return $"{assembly.GetName().Name} {version} (module {module})";
    }

    private static string DescribeMachine()
    {
        var memory = Math.Round(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Gibibyte);
        var architecture = RuntimeInformation.ProcessArchitecture;
        return $"{ProcessorName()} ({architecture}), {Environment.ProcessorCount} logical cores, {memory} GiB, "
            + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";
    }

    private static string ProcessorName()
    {
        const string Unknown = "an unnamed processor";
        if (OperatingSystem.IsMacOS())
            return MacProcessorName() ?? Unknown;
        if (OperatingSystem.IsWindows())
        {
            const string Key = @"HKEY_LOCAL_MACHINE\HARDWARE\DESCRIPTION\System\CentralProcessor\0";
            return (Microsoft.Win32.Registry.GetValue(Key, "ProcessorNameString", null) as string)?.Trim() ?? Unknown;
        }

        try
        {
            // Arm's kernels give a part number in place of a name.
            var fields =
                File.ReadLines("/proc/cpuinfo").Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries));
            return fields.FirstOrDefault(field => field is ["model name" or "CPU part", _])?[1] ?? Unknown;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Unknown;
        }
    }

    private static string? MacProcessorName()
    {
        try
        {
            var start = new ProcessStartInfo("/usr/sbin/sysctl", ["-n", "machdep.cpu.brand_string"])
            {
                RedirectStandardOutput = true,
            };
            using var sysctl = Process.Start(start);
            return sysctl?.StandardOutput.ReadLine();
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
