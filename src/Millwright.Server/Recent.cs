using System.Diagnostics.CodeAnalysis;

namespace Millwright.Server;

/// <summary>Keeps the values that were used last, up to a count and a total weight. The very last is always kept.</summary>
internal sealed class Recent<TKey, TValue>(int mostCount, long mostWeight = long.MaxValue) where TKey : notnull
{
    private readonly OrderedDictionary<TKey, (TValue Value, long Weight)> kept = [];

    public bool TryGet(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        lock (kept)
        {
            var isKept = kept.Remove(key, out var entry);
            if (isKept)
                kept.Add(key, entry);
            value = entry.Value;
            return isKept;
        }
    }

    public void Keep(TKey key, TValue value, long weight = 0)
    {
        lock (kept)
        {
            kept.Remove(key);
            kept.Add(key, (value, weight));
            while (kept.Count > 1 && (kept.Count > mostCount || kept.Values.Sum(entry => entry.Weight) > mostWeight))
                kept.RemoveAt(0);
        }
    }

    public TKey[] Keys()
    {
        lock (kept)
            return [.. kept.Keys];
    }
}
