using System.Text.Json.Nodes;

namespace Millwright.Server.Tests;

/// <summary>One node with a token and an administrator, for all tests of accounts. Each makes its own people.</summary>
public sealed class GuardedNode : IAsyncLifetime
{
    internal const string Token = "a-token-for-the-tests";
    internal const string Password = "three green presses";

    private LocalNode node = null!;

    /// <summary>Calls without any credentials.</summary>
    internal Caller Api => node.Caller;

    internal IServiceProvider Services => node.Services;

    internal Holder Stranger => new(Api, []);

    internal Holder WithToken => Holder.Bearing(Api, Token);

    public async Task InitializeAsync()
    {
        node = await LocalNode.Start(options => options with { Token = Token });
        await Add("Head of planning", "administrator");
    }

    /// <summary>Makes an account, and returns its path.</summary>
    internal async Task<string> Add(string name, string role)
    {
        var body = $"{{ 'name': '{name}', 'role': '{role}', 'password': '{Password}' }}";
        return $"accounts/{(await WithToken.Send("POST", "accounts", body, 201))["id"]}";
    }

    internal Task<JsonNode> Issue(string name, string role) =>
        WithToken.Send("POST", "keys", $"{{ 'name': '{name}', 'role': '{role}' }}", 201);

    internal Task<Holder> SignIn(string name, string password = Password) => Holder.SignIn(Api, name, password);

    public async Task DisposeAsync() => await node.DisposeAsync();
}

[CollectionDefinition(nameof(GuardedNode))]
public sealed class WithGuardedNode : ICollectionFixture<GuardedNode>;
