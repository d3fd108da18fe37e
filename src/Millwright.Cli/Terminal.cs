namespace Millwright.Cli;

/// <summary>The world outside a command: where it prints, how long it has run, and the signal to stop.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    public Func<TimeSpan> SinceLaunch { get; init; } = () => TimeSpan.Zero;

    public CancellationToken Stop { get; init; }

    /// <summary>Text from a file may hold control characters, which must not steer the terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? $"\\u{(int)c:x4}" : $"{c}")) : text;

    public void Say(string line) => Output.WriteLine(Printable(line));

    public void Wrote(List<string> files) => files.ForEach(file => Say($"Wrote {file}"));

    public void Warn(string line) => Error.WriteLine(Printable(line));

    /// <summary>Does work that cannot be cancelled, but stops waiting for it at a signal.</summary>
    public T Await<T>(Func<T> work) => Task.Run(work).WaitAsync(Stop).GetAwaiter().GetResult();
}
