using System.Diagnostics;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Millwright.Server.Tests;

/// <summary>An nginx of our own on loopback, with the manual's configuration and a certificate made for the occasion.</summary>
internal sealed class Nginx : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly int port = Backends.FreePort();
    private readonly Process process;

    private Nginx(string upstream)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        var server = File.ReadAllText(Manual()).Split("```nginx")[1].Split("```")[0]
            .Replace("listen 443", $"listen 127.0.0.1:{port}").Replace("http://127.0.0.1:5080", upstream)
            .Replace("/etc/ssl/plans.pem", scratch.Write("plans.pem", certificate.ExportCertificatePem()))
            .Replace("/etc/ssl/plans.key", scratch.Write("plans.key", key.ExportPkcs8PrivateKeyPem()));
        var folders = ((string[])["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]).Select(use => $"{use}_temp_path {scratch[use]};");
        var settings = scratch.Write("nginx.conf",
            $"daemon off; master_process off; pid nginx.pid; events {{}} http {{ access_log off; {string.Concat(folders)} {server} }}");
        process = Process.Start(Environment.GetEnvironmentVariable("MILLWRIGHT_NGINX") ?? "/usr/sbin/nginx",
            ["-p", scratch.Folder, "-e", scratch["error.log"], "-c", settings]);
    }

    public string Url => $"https://127.0.0.1:{port}";

    /// <summary>Whether it has answered some request with a 502.</summary>
    public bool HasMissedTheServer => File.ReadAllText(scratch["error.log"]).Contains("Connection refused");

    public static async Task<Nginx> InFrontOf(string upstream)
    {
        var nginx = new Nginx(upstream);
        while (!nginx.process.HasExited)
        {
            try
            {
                using var client = new TcpClient("127.0.0.1", nginx.port);
                return nginx;
            }
            catch (SocketException)
            {
                await Task.Delay(50);
            }
        }

        throw new InvalidOperationException(File.ReadAllText(nginx.scratch["error.log"]));
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        scratch.Dispose();
    }

    private static string Manual([CallerFilePath] string path = "") =>
        Path.Join(Path.GetDirectoryName(path), "..", "..", "..", "docs", "service.md");
}
