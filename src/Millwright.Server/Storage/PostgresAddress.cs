using System.Globalization;
using System.Text.RegularExpressions;
using Npgsql;

namespace Millwright.Server.Storage;

/// <summary>Turns a URL as libpq takes it into a connection string. No message repeats the text, which may hold a password.</summary>
internal static partial class PostgresAddress
{
    // PostgreSQL allows a hundred connections unless told otherwise, and the nodes share those.
    private const int MostConnections = 12;

    // Those of libpq's options that Npgsql has under another name. Npgsql's own names are taken too.
    private static readonly Dictionary<string, string> Names = new(StringComparer.OrdinalIgnoreCase)
    {
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["hostaddr"] = "Host",
        ["connect_timeout"] = "Timeout",
        ["application_name"] = "Application Name",
        ["fallback_application_name"] = "Application Name",
        ["client_encoding"] = "Client Encoding",
        ["keepalives"] = "TCP Keepalive",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
        ["sslmode"] = "SSL Mode",
        ["sslnegotiation"] = "SSL Negotiation",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslpassword"] = "SSL Password",
        ["sslrootcert"] = "Root Certificate",
        ["channel_binding"] = "Channel Binding",
        ["gssencmode"] = "GSS Encryption Mode",
        ["krbsrvname"] = "Kerberos Service Name",
        ["target_session_attrs"] = "Target Session Attributes",
        ["load_balance_hosts"] = "Load Balance Hosts",
    };

    public static string Read(string text)
    {
        try
        {
            var settings = Url().Match(text) is { Success: true } url ? FromUrl(url) : new NpgsqlConnectionStringBuilder(text);
            if (!settings.ShouldSerialize("Maximum Pool Size"))
                settings.MaxPoolSize = MostConnections;
            if (!settings.ShouldSerialize("GSS Encryption Mode"))
                settings.GssEncryptionMode = GssEncryptionMode.Disable;
            return string.IsNullOrEmpty(settings.Host) ? throw new FormatException() : settings.ToString();
        }
        catch (Exception error) when (IsRefusal(error))
        {
            throw new InputException(
                null, "must be postgres://USER:PASSWORD@HOST/NAME, or Host=…;Database=…;Username=…", "--database");
        }
    }

    private static bool IsRefusal(Exception error) =>
        error is ArgumentException or FormatException or KeyNotFoundException or OverflowException or NotSupportedException;

    private static NpgsqlConnectionStringBuilder FromUrl(Match url)
    {
        string? Part(string name) => url.Groups[name].Length == 0 ? null : Uri.UnescapeDataString(url.Groups[name].Value);
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = Part("hosts"),
            Database = Part("name"),
            Username = Part("user"),
            Password = Part("password"),
        };
        if (OneHost().Match(settings.Host ?? "") is { Success: true } host)
        {
            settings.Host = host.Groups["name"].Value;
            if (host.Groups["port"].Success)
                settings.Port = int.Parse(host.Groups["port"].Value, CultureInfo.InvariantCulture);
        }

        foreach (var (name, value) in Microsoft.AspNetCore.WebUtilities.QueryHelpers.ParseQuery(url.Groups["options"].Value))
            Set(settings, name, value[^1] ?? "");

        // Npgsql takes this only as a choice among several hosts.
        if (settings.Host?.Contains(',', StringComparison.Ordinal) != true)
            settings.Remove("Target Session Attributes");
        return settings;
    }

    private static void Set(NpgsqlConnectionStringBuilder settings, string option, string value)
    {
        try
        {
            var name = Names.GetValueOrDefault(option, option);
            settings[name] = (name, value) switch
            {
                ("SSL Mode", _) => value.Replace("-", "", StringComparison.Ordinal),
                ("Root Certificate", "system") => null,
                ("TCP Keepalive" or "Load Balance Hosts", "1" or "random") => "true",
                ("TCP Keepalive" or "Load Balance Hosts", "0" or "disable") => "false",
                _ => value,
            };
        }
        catch (Exception error) when (IsRefusal(error))
        {
            throw new InputException(null, $"its option '{option}' is not known, or does not take that value", "--database");
        }
    }

    [GeneratedRegex(@"^postgres(ql)?://((?<user>[^:@/]*)(:(?<password>[^/]*))?@)?(?<hosts>[^/?]*)(/(?<name>[^?]*))?(\?(?<options>.*))?\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex Url();

    [GeneratedRegex(@"^(\[(?<name>[^\]]+)\]|(?<name>[^:,]+))(:(?<port>[0-9]+))?\z")]
    private static partial Regex OneHost();
}
