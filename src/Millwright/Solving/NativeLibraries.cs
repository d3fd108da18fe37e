using System.Runtime.InteropServices;

namespace Millwright.Solving;

/// <summary>Tells a library that cannot be loaded from any other failure.</summary>
internal static class NativeLibraries
{
    // OR-Tools is built against these, and Windows does not come with them.
    private static readonly string[] VisualCppRuntime = ["vcruntime140.dll", "vcruntime140_1.dll", "msvcp140.dll"];

    public static string? WhyMissing(Exception error) => WhyMissing(error, OperatingSystem.IsWindows(), CanLoad);

    /// <summary>Windows blames the library that was asked for, although it is there and one that it needs is not.</summary>
    public static string? WhyMissing(Exception error, bool isWindows, Func<string, bool> canLoad) => error.GetBaseException() switch
    {
        DllNotFoundException when isWindows && Array.Find(VisualCppRuntime, name => !canLoad(name)) is { } missing =>
            $"it needs the Microsoft Visual C++ runtime, whose {missing} is missing; "
                + "install it from https://aka.ms/vs/17/release/vc_redist.x64.exe",
        var cause and (DllNotFoundException or BadImageFormatException or EntryPointNotFoundException
            or FileNotFoundException or FileLoadException) => cause.Message.Split('\n')[0].Split(". ")[0].Trim(),
        _ => null,
    };

    private static bool CanLoad(string name)
    {
        if (!NativeLibrary.TryLoad(name, out var handle))
            return false;
        NativeLibrary.Free(handle);
        return true;
    }
}
