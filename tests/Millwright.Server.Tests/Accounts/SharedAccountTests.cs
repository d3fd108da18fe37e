using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Millwright.Server.Storage;

namespace Millwright.Server.Tests;

[Collection(nameof(Backends))]
public class SharedAccountTests(Backends backends)
{
    [Fact]
    public async Task Nodes_that_share_a_database_share_sign_ins_lock_outs_and_the_last_administrator()
    {
        var address = backends.NewDatabase();
        var nodes = await Task.WhenAll(
            LocalNode.Start(options => options with { Database = address }),
            LocalNode.Start(options => options with { Database = address, Token = GuardedNode.Token }));
        await using var open = nodes[0];
        await using var guarded = nodes[1];
        var database = open.Services.GetRequiredService<Database>();
        Assert.Equal(1, await database.Read(tables => tables.DataProtectionKeys.CountAsync()));

        // On loopback there is no sign-in until there is an account, whichever node has made it.
        var (local, token) = (new Holder(open.Caller, []), Holder.Bearing(guarded.Caller, GuardedNode.Token));
        Assert.Equal("Local user: administrator", await local.Who());
        var ways = await guarded.Caller.Get("sign-in");
        Assert.Equal((false, true), ((bool)ways["hasAccounts"]!, (bool)ways["hasToken"]!));
        Assert.Contains("first account", await local.Refused(400, "POST", "accounts", Account("Days", "planner")));
        var days = (await token.Send("POST", "accounts", Account("Days", "administrator")))["id"];
        var nights = (await token.Send("POST", "accounts", Account("Nights", "administrator")))["id"];
        Assert.Equal("nobody", await local.Who());

        var here = await Holder.SignIn(open.Caller, "Days");
        var there = here with { Api = guarded.Caller };
        Assert.Equal("Days: administrator", await there.Who());
        await there.Send("POST", "sign-out");
        Assert.Equal("nobody", await here.Who());
        Assert.Equal(2, (int)(await token.Send("GET", "record?author=Days&search=SIGNED"))["total"]!);

        var guesses = await Task.WhenAll(Enumerable.Range(0, 8).Select(count =>
            nodes[count % 2].Caller.Ask("POST", "sign-in", "{ 'name': 'Nights', 'password': 'a guess' }")));
        Assert.Equal([401, 401, 401, 401, 423, 423, 423, 423], guesses.Select(guess => (int)guess.StatusCode).Order());

        var key = await token.Send("POST", "keys", "{ 'name': 'Directory', 'role': 'administrator' }");
        var bearer = ("Authorization", $"Bearer {key["secret"]}");
        var removals = await Task.WhenAll(
            open.Caller.Ask("PATCH", $"accounts/{days}", "{ 'isDisabled': true }", bearer),
            guarded.Caller.Ask("DELETE", $"accounts/{nights}", null, bearer));
        Assert.Equal(409, (int)Assert.Single(removals, removal => !removal.IsSuccessStatusCode).StatusCode);
    }

    private static string Account(string name, string role) =>
        $"{{ 'name': '{name}', 'role': '{role}', 'password': '{GuardedNode.Password}' }}";
}
