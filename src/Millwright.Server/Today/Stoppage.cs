namespace Millwright.Server.Today;

/// <summary>A resource that is down now.</summary>
/// <param name="Resource">Its id.</param>
/// <param name="Since">When it went down.</param>
/// <param name="Until">When it is expected back; null if nobody knows.</param>
internal sealed record Stoppage(string Resource, long Since, long? Until)
{
    public static IEnumerable<Stoppage> In(Problem problem, long now)
    {
        var lasting = (problem.History?.InForce ?? []).Where(given => given is { Until: null, Quantity: null } && given.At <= now)
            .ToLookup(given => (given.Kind, given.Resource));
        foreach (var resource in problem.Resources)
        {
            var spans = resource.Downtime.Where(span => span.Start <= now && now < span.End).ToList();
            if (spans.Count == 0 || lasting.Contains((EventKind.RemoveResource, resource.Id)))
                continue;
            long? until = lasting.Contains((EventKind.Breakdown, resource.Id)) ? null : spans.Max(span => span.End);
            yield return new Stoppage(resource.Id, spans.Min(span => span.Start), until);
        }
    }
}
