using System.Text.RegularExpressions;

namespace Millwright.Reports;

/// <summary>The scripts and styles that are built into the library.</summary>
internal static partial class WebFiles
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(WebFiles).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>Modules as one script, for a page that is a single file. Each must come after those that it imports.</summary>
    public static string Bundle(params string[] modules) => string.Concat(modules.Select(name => Links().Replace(Read(name), "")));

    [GeneratedRegex(@"^import .*\n|^export ", RegexOptions.Multiline)]
    private static partial Regex Links();
}
