using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Millwright.Search;

/// <summary>Indexing without a bounds check, for the loops that follow a graph's own links.</summary>
internal static class Unchecked
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this T[] items, int index) where T : struct
    {
        Debug.Assert((uint)index < (uint)items.Length, "A link leads outside its array.");
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(items), (nuint)(uint)index);
    }
}
