namespace Millwright;

/// <summary>Something wrong with a problem or a file.</summary>
public sealed record InputFault
{
    /// <summary>The file, where the input came from one.</summary>
    public string? File { get; init; }

    /// <summary>Where in the input, such as a line and the path of a field; empty for the input as a whole.</summary>
    public string Place { get; init; } = "";

    /// <summary>What is wrong there.</summary>
    public required string Cause { get; init; }

    /// <summary>The file, the place and the cause on one line.</summary>
    public override string ToString() =>
        string.Join(": ", new[] { File, Place, Cause }.Where(part => !string.IsNullOrEmpty(part)));
}
