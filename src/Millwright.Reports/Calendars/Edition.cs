namespace Millwright.Reports.Calendars;

/// <summary>What tells one calendar from another, and a later state of it from an earlier one.</summary>
/// <param name="Title">The plant's name, as a calendar program shows it.</param>
/// <param name="Identity">It is part of each entry's identity, so it must stay from one plan to the next.</param>
/// <param name="Revision">It never falls.</param>
internal sealed record Edition(string Title, string? Identity, int Revision);
