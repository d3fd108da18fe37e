using System.Reflection;
using System.Reflection.Emit;
using System.Text.RegularExpressions;

namespace Millwright.Tests.Design;

/// <summary>Who uses whom in the core library, read from its compiled code.</summary>
internal static class Calls
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Assembly Core = typeof(Problem).Assembly;
    private static readonly Dictionary<short, OpCode> Codes =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    private static readonly Dictionary<string, string> Folders = ReadFolders();

    /// <summary>Each member or type that a type's fields, signatures and code mention.</summary>
    public static IEnumerable<(Type User, MemberInfo Used)> All() =>
        Core.GetTypes().SelectMany(type => UsedBy(type).Select(used => (Outermost(type), used)));

    /// <summary>The folders of a member's type and of that type's arguments. Types from elsewhere have none.</summary>
    public static IEnumerable<string> FoldersOf(MemberInfo member) => (member as Type ?? member.DeclaringType) switch
    {
        null or { IsGenericParameter: true } => [],
        { HasElementType: true } type => FoldersOf(type.GetElementType()!),
        var type => type.GenericTypeArguments.SelectMany(FoldersOf)
            .Concat(Folders.TryGetValue($"{type.Namespace}.{Outermost(type).Name.Split('`')[0]}", out var folder) ? [folder] : []),
    };

    private static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    private static IEnumerable<MemberInfo> UsedBy(Type type) =>
    [
        .. type.GetInterfaces(),
        .. type.GetFields(Declared).Select(field => field.FieldType),
        .. type.GetMethods(Declared).Select(method => method.ReturnType),
        .. type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared))
            .SelectMany(method => InBody(method).Concat(method.GetParameters().Select(parameter => parameter.ParameterType))),
    ];

    private static IEnumerable<MemberInfo> InBody(MethodBase method)
    {
        var code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var ofMethod = method.IsGenericMethod ? method.GetGenericArguments() : null;
        for (var at = 0; at < code.Length;)
        {
            var operation = Codes[code[at] == 0xFE ? (short)(0xFE00 | code[at + 1]) : code[at]];
            at += operation.Size;
            if (operation.OperandType is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineTok
                or OperandType.InlineType)
                yield return Core.ManifestModule.ResolveMember(BitConverter.ToInt32(code, at), method.DeclaringType!.GetGenericArguments(),
                    ofMethod)!;
            at += operation.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(code, at)),
                _ => 4,
            };
        }
    }

    private static Dictionary<string, string> ReadFolders()
    {
        var root = Checkout.PathOf("src", "Millwright");
        var folders = new Dictionary<string, string>();
        foreach (var file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            var folder = Path.GetRelativePath(root, Path.GetDirectoryName(file)!).Replace('\\', '/');
            var text = folder.Split('/')[0] is "obj" or "bin" ? "" : File.ReadAllText(file);
            var space = Regex.Match(text, @"^namespace ([\w.]+);", RegexOptions.Multiline).Groups[1].Value;
            foreach (Match type in Regex.Matches(text, @"^(?:public|internal)[a-z ]* ([A-Z]\w*)", RegexOptions.Multiline))
                folders[$"{space}.{type.Groups[1].Value}"] = folder;
        }

        return folders;
    }
}
