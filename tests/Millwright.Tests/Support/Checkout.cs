using System.Runtime.CompilerServices;

namespace Millwright.Tests;

/// <summary>The files of the checkout that the tests were built from.</summary>
internal static class Checkout
{
    public static string PathOf(params string[] parts) => Path.GetFullPath(Path.Join([Folder(), "..", "..", "..", .. parts]));

    private static string Folder([CallerFilePath] string path = "") => Path.GetDirectoryName(path)!;
}
