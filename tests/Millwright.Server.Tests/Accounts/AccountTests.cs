using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Millwright.Server.Accounts;
using Millwright.Server.Storage;

namespace Millwright.Server.Tests;

[Collection(nameof(GuardedNode))]
public class AccountTests(GuardedNode node)
{
    private Holder Administrator => node.WithToken;

    private Database Database => node.Services.GetRequiredService<Database>();

    [Fact]
    public async Task Signing_out_ends_that_sign_in_for_good_and_no_other()
    {
        await node.Add("Frühschicht", "operator");
        var (desk, tablet) = (await node.SignIn("Frühschicht"), await node.SignIn(" FRÜHSCHICHT "));
        await desk.Send("POST", "sign-out", status: 204);
        Assert.Contains("has ended", await desk.Refused(401, "GET", "plants"));
        Assert.Equal("Frühschicht: operator", await tablet.Who());
    }

    [Fact]
    public async Task A_sign_in_ends_when_it_has_long_been_unused()
    {
        var id = (await node.Add("Holiday cover", "viewer")).Split('/')[1];
        var browser = await node.SignIn("Holiday cover");
        Task Rest(int days) => Database.Write(tables => tables.SignIns.Where(row => row.Account == id)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.LastUsed, Moments.Ago(TimeSpan.FromDays(days)))));
        await Rest(29);
        Assert.Equal("Holiday cover: viewer", await browser.Who());
        await Rest(31);
        Assert.Equal("nobody", await browser.Who());
    }

    [Fact]
    public async Task Five_wrong_passwords_lock_an_account_until_it_is_unlocked_or_time_has_passed()
    {
        var account = await node.Add("Stores", "viewer");
        Task<string> Try(int status, string password, string name = "Stores") =>
            node.Stranger.Refused(status, "POST", "sign-in", $"{{ 'name': '{name}', 'password': '{password}' }}");
        var toUnknown = await Try(401, "a guess", "No such person");
        for (var tries = 1; tries < 5; tries++)
            Assert.Equal(toUnknown, await Try(401, "a guess"));
        Assert.Contains("try again in 15 min", await Try(423, "a guess"));
        await Try(423, GuardedNode.Password);

        Task LockUntil(DateTimeOffset end) => Database.Write(tables => tables.Accounts
            .Where(row => row.UserName == "Stores")
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.LockoutEnd, end)));
        await LockUntil(DateTimeOffset.UtcNow.AddSeconds(-1));
        await node.SignIn("Stores");
        await LockUntil(DateTimeOffset.UtcNow.AddHours(1));
        await Try(423, GuardedNode.Password);
        await Administrator.Send("POST", $"{account}/unlock");
        await node.SignIn("Stores");
        Assert.Contains("Was locked out after 5 wrong passwords", await Deeds(Administrator, "author=Stores"));
    }

    [Fact]
    public async Task A_new_role_holds_at_once_and_disabling_or_deleting_signs_out()
    {
        var account = await node.Add("Trainee", "viewer");
        var browser = await node.SignIn("Trainee");
        var refusal = await browser.Refused(403, "POST", "plants", "{}");
        Assert.Equal("this takes a planner, and Trainee is a viewer", refusal);
        await Administrator.Send("PATCH", account, "{ 'role': 'planner' }");
        await browser.Send("POST", "plants", "{}");

        await Administrator.Send("PATCH", account, "{ 'isDisabled': true }");
        var credentials = $"{{ 'name': 'Trainee', 'password': '{GuardedNode.Password}' }}";
        Assert.Contains("disabled", await node.Stranger.Refused(403, "POST", "sign-in", credentials));
        await Administrator.Send("PATCH", account, "{ 'isDisabled': false }");
        Assert.Equal("nobody", await browser.Who());

        browser = await node.SignIn("Trainee");
        await Administrator.Send("DELETE", account, status: 204);
        Assert.Equal("nobody", await browser.Who());
        Assert.NotEmpty(await Deeds(Administrator, "author=Trainee"));
    }

    [Fact]
    public async Task A_new_password_ends_the_other_sign_ins()
    {
        var account = await node.Add("Sales", "viewer");
        var (own, other) = (await node.SignIn("Sales"), await node.SignIn("Sales"));
        var guess = "{ 'current': 'a guess', 'password': 'four blue lathes' }";
        Assert.Contains("is not your password", await own.Refused(400, "POST", "me/password", guess));
        await own.Send("POST", "me/password", guess.Replace("a guess", GuardedNode.Password), 204);
        Assert.Equal(("Sales: viewer", "nobody"), (await own.Who(), await other.Who()));
        await node.SignIn("Sales", "four blue lathes");

        await Administrator.Send("POST", $"{account}/password", "{ 'password': 'five red ovens' }");
        Assert.Equal("nobody", await own.Who());
        await node.SignIn("Sales", "five red ovens");
    }

    [Theory]
    [InlineData("{ 'role': 'viewer' }", 400, "name: must be 1 to 60")]
    [InlineData("{ 'name': 'ERP (key)', 'role': 'viewer' }", 400, "name: must be 1 to 60")]
    [InlineData("{ 'name': 'access token', 'role': 'viewer' }", 400, "somebody without an account")]
    [InlineData("{ 'name': 'Paint shop' }", 400, "role: is missing")]
    [InlineData("{ 'name': 'Paint shop', 'role': 'owner' }", 400, "$.role")]
    [InlineData("{ 'name': 'Paint shop', 'role': 'viewer', 'password': 'short' }", 400, "from 10 to 200")]
    [InlineData("{ 'name': 'Paint shop', 'role': 'viewer', 'password': 'PAINT SHOP' }", 400, "the account's name")]
    [InlineData("{ 'name': 'HEAD OF PLANNING', 'role': 'viewer' }", 409, "called 'Head of planning'")]
    [InlineData("null", 400, "JSON object")]
    public async Task A_faulty_account_is_refused_with_its_cause(string body, int status, string cause) =>
        Assert.Contains(cause, await Administrator.Refused(status, "POST", "accounts", body));

    [Fact]
    public async Task A_stranger_cannot_send_a_large_sign_in() =>
        Assert.Contains("16 KB", await node.Stranger.Refused(413, "POST", "sign-in", new string(' ', 20_000)));

    [Fact]
    public async Task A_key_works_under_its_own_name_until_it_is_revoked()
    {
        var key = await node.Issue("Daily export", "planner");
        var secret = (string)key["secret"]!;
        var program = Holder.Bearing(node.Api, secret);
        Assert.Equal("Daily export (key): planner", await program.Who());
        var listed = (await Administrator.Send("GET", "keys")).AsArray()
            .Single(row => $"{row!["id"]}" == $"{key["id"]}")!;
        Assert.NotNull(listed["lastUsed"]);
        Assert.DoesNotContain(secret, listed.ToJsonString());
        await Administrator.Refused(409, "POST", "keys", "{ 'name': 'daily export', 'role': 'viewer' }");

        await Administrator.Send("DELETE", $"keys/{key["id"]}", status: 204);
        Assert.Contains("revoked", await program.Refused(401, "GET", "plants"));
    }

    [Fact]
    public async Task Revoking_a_key_breaks_off_the_stream_that_it_reads()
    {
        var key = await node.Issue("Wall display", "viewer");
        var problem = (await Administrator.Send("POST", "examples/workshop"))["id"];
        var endless = "{ 'timeLimit': 600, 'threads': 1 }";
        var run = (await Administrator.Send("POST", $"problems/{problem}/runs", endless))["id"];
        using var request = new HttpRequestMessage(HttpMethod.Get, node.Api.At($"runs/{run}/events"));
        request.Headers.Authorization = new("Bearer", (string)key["secret"]!);
        using var stream = await node.Api.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        await Administrator.Send("DELETE", $"keys/{key["id"]}");
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        await Assert.ThrowsAsync<HttpRequestException>(() => stream.Content.ReadAsStringAsync(patience.Token));
        await Administrator.Send("DELETE", $"runs/{run}");
    }

    [Fact]
    public async Task The_record_has_each_change_once_and_neither_reads_nor_refusals()
    {
        var program = Holder.Bearing(node.Api, (string)(await node.Issue("Recorded", "planner"))["secret"]!);
        var repeating = program with { Headers = [.. program.Headers, ("Idempotency-Key", "once")] };
        await repeating.Send("POST", "plants", "{ 'name': 'Gießerei 100%' }");
        var plant = (await repeating.Send("POST", "plants", "{ 'name': 'Gießerei 100%' }"))["id"];
        await program.Send("GET", $"plants/{plant}");
        await program.Refused(404, "POST", $"plants/{plant}/plans/7/publish");
        await program.Send("DELETE", $"plants/{plant}");
        await program.Send("POST", "examples/line");

        var deeds = await Deeds(Administrator, "author=Recorded (key)");
        Assert.Equal(3, deeds.Count);
        Assert.Equal("Store an example as a problem", deeds[0]);
        Assert.Contains("Gießerei 100%", deeds[2]);
        Assert.Equal(deeds[1..], await Deeds(program, $"plant={plant}"));
        Assert.Equal(deeds[1..2], await Deeds(program, $"plant={plant}&limit=1"));
        Assert.Contains(deeds[2], await Deeds(program, "search=GIEßEREI 100%25"));
        Assert.Empty(await Deeds(program, $"plant={plant}&to=2020-01-01T00:00:00Z"));
        Assert.Empty(await Deeds(program, $"plant={plant}&from=2999-01-01T00:00:00Z"));

        // What is about no plant is for administrators.
        Assert.Single(await Deeds(Administrator, "search=the key Recorded"));
        Assert.Empty(await Deeds(program, "search=the key Recorded"));
    }

    [Fact]
    public async Task A_secret_address_stays_the_same_until_it_is_renewed()
    {
        var addresses = node.Services.GetRequiredService<SecretAddresses>();
        var first = await addresses.For("a feed");
        Assert.Equal((first, "a feed"), (await addresses.For("a feed"), await addresses.SubjectOf(first)));
        var second = await addresses.Renew("a feed");
        Assert.Equal((null, "a feed"), (await addresses.SubjectOf(first), await addresses.SubjectOf(second)));
    }

    private static async Task<List<string>> Deeds(Holder reader, string filter) =>
        [.. (await reader.Send("GET", $"record?{filter}"))["items"]!.AsArray().Select(line => (string)line!["deed"]!)];
}
