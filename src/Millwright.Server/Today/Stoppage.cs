namespace Millwright.Server.Today;

/// <summary>A resource that has broken down and is not back yet. Downtime that the data foresees is none.</summary>
/// <param name="Resource">Its id.</param>
/// <param name="Since">When it went down.</param>
/// <param name="Until">When it is expected back; null if nobody knows.</param>
internal sealed record Stoppage(string Resource, long Since, long? Until)
{
    public static IEnumerable<Stoppage> In(Problem problem, long now)
    {
        var breakdowns = (problem.History?.InForce ?? [])
            .Where(given => given.Kind == EventKind.Breakdown && given.At <= now && !(given.Until <= now))
            .ToLookup(given => given.Resource);
        foreach (var resource in problem.Resources.Where(resource => breakdowns.Contains(resource.Id)))
        {
            // A repair may have cut its downtime short.
            var spans = resource.Downtime.Where(span => span.Start <= now && now < span.End).ToList();
            if (spans.Count == 0)
                continue;
            var own = breakdowns[resource.Id];
            long? until = own.Any(given => given.Until is null) ? null : spans.Max(span => span.End);
            yield return new Stoppage(resource.Id, own.Min(given => given.At!.Value), until);
        }
    }
}
