using System.Reflection;
using System.Runtime.CompilerServices;

namespace Millwright.Search.Directing;

/// <summary>
/// Has the search's code compiled on a spare core while a new process is still reading its files. In a run of one second,
/// compiling it when first called takes a fifth of the time.
/// </summary>
internal static class WarmUp
{
    // In the order in which a run needs them.
    private static readonly string[] Folders =
        ["Compiled", "Search.Timing", "Search.Starting", "Search.Booking", "Search.Moves", "Search.Annealing"];

    public static void Begin()
    {
        if (Environment.ProcessorCount > 1 && RuntimeFeature.IsDynamicCodeCompiled)
            new Thread(Compile) { IsBackground = true }.Start();
    }

    private static void Compile()
    {
        const BindingFlags Own =
            BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;
        var types = typeof(WarmUp).Assembly.GetTypes().Where(type => !type.ContainsGenericParameters).ToLookup(type => type.Namespace);
        foreach (var method in Folders.SelectMany(folder => types[$"Millwright.{folder}"]).SelectMany(type => type.GetMethods(Own)))
        {
            if (!method.ContainsGenericParameters && !method.IsAbstract)
                RuntimeHelpers.PrepareMethod(method.MethodHandle);
        }
    }
}
