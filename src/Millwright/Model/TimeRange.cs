namespace Millwright;

/// <summary>A half-open span of time.</summary>
/// <param name="Start">Its first instant.</param>
/// <param name="End">The first instant after it.</param>
public readonly record struct TimeRange(long Start, long End);
