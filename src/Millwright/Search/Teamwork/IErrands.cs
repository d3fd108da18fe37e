namespace Millwright.Search.Teamwork;

/// <summary>Work that the last thread of a team leaves the search for.</summary>
internal interface IErrands
{
    /// <summary>The second of the run at which there is more to do.</summary>
    double DueAt { get; }

    void Run();
}
