using System.Diagnostics;
using System.Reflection;
using NSwag;
using NSwag.CodeGeneration.CSharp;

namespace Millwright.Server.Tests;

/// <summary>Does what a developer would: has NSwag write a client with its usual settings, and compiles a program with it.</summary>
internal static class GeneratedClient
{
    public static async Task<Assembly> Compile(string document, params string[] programs)
    {
        var settings = new CSharpClientGeneratorSettings { ClassName = "MillwrightClient" };
        settings.CSharpGeneratorSettings.Namespace = "Planning";
        var client = new CSharpClientGenerator(await OpenApiDocument.FromJsonAsync(document), settings).GenerateFile();

        using var scratch = new Scratch();
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).Split('.')[0] is "System" or "netstandard" or "Newtonsoft" or "xunit");
        List<string> arguments = ["-nologo", "-warn:0", "-target:library", $"-out:\"{scratch["Planning.dll"]}\""];
        arguments.AddRange(libraries.Select(path => $"-reference:\"{path}\""));
        foreach (var (number, source) in programs.Prepend(client).Index())
        {
            await File.WriteAllTextAsync(scratch[$"{number}.cs"], source);
            arguments.Add($"\"{scratch[$"{number}.cs"]}\"");
        }

        await File.WriteAllLinesAsync(scratch["arguments"], arguments);
        var compiler = typeof(GeneratedClient).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(note => note.Key == "Compiler").Value!;
        var command = new ProcessStartInfo("dotnet", [compiler, $"@{scratch["arguments"]}"]) { RedirectStandardOutput = true };
        using var process = Process.Start(command)!;
        var complaints = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, complaints);
        return Assembly.Load(await File.ReadAllBytesAsync(scratch["Planning.dll"]));
    }
}
