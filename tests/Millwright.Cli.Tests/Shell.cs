namespace Millwright.Cli.Tests;

/// <summary>Runs the command in this process.</summary>
internal static class Shell
{
    public static string Example(string name) => Path.Join(AppContext.BaseDirectory, "examples", name);

    public static (int Exit, string Output, string Error) Run(params string[] args)
    {
        using StringWriter output = new(), error = new();
        return (CommandLine.Run(args, new Terminal(output, error)), output.ToString(), error.ToString());
    }
}
