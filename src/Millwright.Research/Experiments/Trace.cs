namespace Millwright.Research.Experiments;

/// <summary>Collects a run's better plans, as many as a plot on a logarithmic axis can tell apart.</summary>
internal sealed class Trace : IProgress<SolveProgress>
{
    // Points within a twentieth of each other draw as one.
    private const double Resolution = 1.05;
    private const double Tolerance = 1e-6;

    private readonly Lock gate = new();
    private readonly List<TracePoint> points = [];

    public void Report(SolveProgress value)
    {
        var point = new TracePoint(value.Elapsed.TotalSeconds, value.Objective, value.Iterations);
        lock (gate)
        {
            if (!double.IsFinite(point.Objective) || (points is [.., var last] && last.Objective <= point.Objective))
                return;
            if (points is [.., var before, _] && AreClose(before, point))
                points.RemoveAt(points.Count - 1);
            points.Add(point);
        }
    }

    /// <summary>Without any claim to have done better than the schedule that was checked.</summary>
    public List<TracePoint> DownTo(double objective)
    {
        lock (gate)
            return points.FindAll(point => point.Objective >= objective - (Tolerance * (1 + objective)));
    }

    private static bool AreClose(TracePoint earlier, TracePoint later) =>
        later.Seconds < Resolution * earlier.Seconds && !(later.Iterations > Resolution * earlier.Iterations);
}
