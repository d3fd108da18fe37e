namespace Millwright.Solving;

/// <summary>Tells a library that cannot be loaded from any other failure.</summary>
internal static class NativeLibraries
{
    public static string? WhyMissing(Exception error) => error.GetBaseException() is var cause and
        (DllNotFoundException or BadImageFormatException or EntryPointNotFoundException or FileNotFoundException or FileLoadException)
        ? cause.Message.Split('\n')[0].Split(". ")[0].Trim()
        : null;
}
