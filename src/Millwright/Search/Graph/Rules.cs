namespace Millwright.Search.Graph;

/// <summary>The rules that a graph has to follow. They are constants of a type, so the JIT drops the code of the others.</summary>
internal interface IRules
{
    static abstract bool Setups { get; }

    static abstract bool Breaks { get; }

    /// <summary>Routes that branch or join, lags, and releases in the middle of a route.</summary>
    static abstract bool Branches { get; }
}

internal readonly struct Plain : IRules
{
    public static bool Setups => false;

    public static bool Breaks => false;

    public static bool Branches => false;
}

internal readonly struct WithSetups : IRules
{
    public static bool Setups => true;

    public static bool Breaks => false;

    public static bool Branches => false;
}

internal readonly struct WithBreaks : IRules
{
    public static bool Setups => false;

    public static bool Breaks => true;

    public static bool Branches => false;
}

internal readonly struct WithAll : IRules
{
    public static bool Setups => true;

    public static bool Breaks => true;

    public static bool Branches => true;
}
