namespace Millwright.Formats;

/// <summary>Tells whether two paths lead to one place, through linked folders and in whatever letter case the disk accepts.</summary>
internal static class RealPaths
{
    // As many as Linux follows. More are a circle, which opening the file will report.
    private const int MostLinks = 40;

    public static bool AreSame(string one, string other) => Of(one) == Of(other);

    /// <summary>Without links, and with each name that exists spelt as its folder lists it.</summary>
    public static string Of(string path)
    {
        var links = 0;
        var whole = Path.GetFullPath(path);
        return Walk(Path.GetPathRoot(whole)!, whole, ref links);
    }

    private static string Walk(string from, string path, ref int links)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var reached = root == "" ? from : root.ToUpperInvariant();
        foreach (var name in path[root.Length..].Split([Path.DirectorySeparatorChar, '/'], StringSplitOptions.RemoveEmptyEntries))
        {
            var next = name == "." ? reached : name == ".." ? Path.GetDirectoryName(reached) ?? reached : AsListed(reached, name);
            reached = new FileInfo(next).LinkTarget is { } target && links++ < MostLinks ? Walk(reached, target, ref links) : next;
        }

        return reached;
    }

    private static string AsListed(string folder, string name)
    {
        var path = Path.Join(folder, name);
        if (!Path.Exists(path))
            return path;
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, AttributesToSkip = 0, IgnoreInaccessible = true };
        var alike = Directory.GetFileSystemEntries(folder, name, anyCase);
        return alike is [var only] ? only : path;
    }
}
