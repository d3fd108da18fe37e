namespace Millwright;

/// <summary>A point on a service-time curve.</summary>
/// <param name="Age">The age at the service.</param>
/// <param name="Time">How long the service then takes.</param>
public readonly record struct ServicePoint(long Age, long Time);
