using System.Runtime.CompilerServices;

namespace Millwright.Search.Timing;

/// <summary>An array that keeps the old value of whatever a move changes, so that the move can be undone.</summary>
internal sealed class Journal<T>(int length) where T : struct
{
    private readonly T[] before = new T[length];
    private readonly StepSet changed = new(length);

    /// <summary>For reading. Writing goes through <see cref="Change"/>.</summary>
    public T[] Values { get; } = new T[length];

    public ReadOnlySpan<int> Changed => changed.Members;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Change(int index)
    {
        if (changed.Add(index))
            before[changed.Count - 1] = Values[index];
        return ref Values[index];
    }

    public void Clear()
    {
        Array.Clear(Values);
        Commit();
    }

    public void Commit() => changed.Clear();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        var indices = changed.Members;
        for (var i = 0; i < indices.Length; i++)
            Values[indices[i]] = before[i];
        changed.Clear();
    }
}
