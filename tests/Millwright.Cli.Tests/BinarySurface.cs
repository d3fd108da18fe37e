using System.Reflection;
using System.Runtime.CompilerServices;

namespace Millwright.Cli.Tests;

/// <summary>What a compiled program can depend on in a library, a line for each type and member.</summary>
internal static class BinarySurface
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly string[] Libraries = ["Core", "CpSat", "Reports", "Research", "Spreadsheets"];

    public static IEnumerable<string> Lines() => Libraries
        .SelectMany(library => Assembly.Load($"Millwright.{library}").GetExportedTypes())
        .SelectMany(type => Members(type).Append(Demands(type)).Select(line => $"{Name(type)} {line}"))
        .Order(StringComparer.Ordinal);

    // A member that an old program would have to implement or to set changes this line, although it is an addition.
    private static string Demands(Type type)
    {
        var duties = type.GetMembers(Declared)
            .Where(member => member is MethodInfo { IsAbstract: true } || member.IsDefined(typeof(RequiredMemberAttribute)))
            .Select(member => member.Name)
            .Order(StringComparer.Ordinal);
        var parent = type.BaseType is null ? "interface" : Name(type.BaseType);
        return $"is {parent} in {type.Assembly.GetName().Name}, demands ({string.Join(", ", duties)})";
    }

    private static IEnumerable<string> Members(Type type) =>
    [
        .. type.GetInterfaces().Where(own => own.IsVisible && !type.IsEnum).Select(own => $"implements {Name(own)}"),
        .. type.GetConstructors().Select(Signature),
        .. type.GetMethods(Declared).Select(method => $"{Signature(method)} {Returned(method.ReturnParameter)}"),
        .. type.GetFields(Declared).Select(field =>
            $"{field.Name} {(field.IsLiteral ? field.GetRawConstantValue() : Name(field.FieldType))}"),
    ];

    private static string Signature(MethodBase method)
    {
        var parameters = string.Join(", ", method.GetParameters().Select(parameter => Name(parameter.ParameterType)));
        return $"{(method.IsStatic ? "static " : "")}{method.Name}({parameters})";
    }

    // An init accessor differs from a setter only by such a modifier.
    private static string Returned(ParameterInfo result) =>
        string.Join(' ', result.GetRequiredCustomModifiers().Prepend(result.ParameterType).Select(Name));

    private static string Name(Type type) => type.IsGenericType
        ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(Name))}>"
        : type.Namespace?.StartsWith("System", StringComparison.Ordinal) == true ? type.Name : type.ToString();
}
