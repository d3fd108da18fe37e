namespace Millwright.Search.Timing;

/// <summary>When a step takes place, and what follows from that.</summary>
internal struct Times
{
    public long Begin;
    public long Start;
    public long End;

    /// <summary>When its successors may arrive: the hand-over plus the lag.</summary>
    public long Frees;

    /// <summary>Deliberate idle time: it does not begin before this.</summary>
    public long NotBefore;

    public long Setup;
    public long Run;

    /// <summary>The part of the run that is left at the hand-over.</summary>
    public long Overlap;

    public long Wait;

    /// <summary>How far it is from its anchor.</summary>
    public long Shift;

    /// <summary>By how much it misses a deadline, window or fixed start, or lacks room.</summary>
    public long Breach;

    /// <summary>A stretch of its working time. Within it, timing needs no calendar.</summary>
    public long OpenFrom;
    public long OpenUntil;

    public int Calendar;
    public bool Anticipatory;

    /// <summary>Whether it alone wears some resource past a strict limit.</summary>
    public bool Overuses;
}
