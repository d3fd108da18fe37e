using Millwright.Formats;

namespace Millwright.Cli.Commands;

/// <summary>Finds out what is wrong with the files to be written, before any work is done.</summary>
internal static class Outputs
{
    /// <summary>Refuses an output of an unknown kind, one that cannot be written, and one that would replace the given input.</summary>
    public static void Require(string path, string? keep)
    {
        if (!Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase))
            throw new InputException(path, "cannot be written: an output's name ends in .json");
        OutputFile.Probe(path);
        if (File.Exists(keep) && OutputFile.Target(path) == OutputFile.Target(keep))
            throw new InputException(path, "is the problem itself; choose another name for the schedule");
    }
}
