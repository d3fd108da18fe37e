using static Microsoft.Playwright.Assertions;

namespace Millwright.Server.Tests;

[Collection(nameof(Browser))]
public class AccountJourney(Browser browser)
{
    private const string Password = GuardedNode.Password;

    [Fact]
    public async Task One_person_on_loopback_grows_into_a_team_with_accounts()
    {
        await using var node = await LocalNode.Start();
        await using var visit = await browser.Open("#/accounts", server: node.Caller.Url);
        await MakeFirstAccount(visit);
        await AddAccountWhileSignInEnds(visit, node.Caller);
        await IssueAndRevokeKey(visit, node.Caller);

        await visit.Press("Record of changes");
        await visit.See("Made an account for Night shift, as an operator");
        await visit.Check("accounts-record");
        await visit.Fill("Words", "revoked");
        await visit.SeeNo("Made an account");
        await visit.See("Revoked the key ERP export");

        await visit.Press("Head of planning");
        await visit.Press("Sign out");
        await FollowLinksThroughSignIn(visit);
    }

    private static async Task MakeFirstAccount(Visit visit)
    {
        await visit.See("There are no accounts yet");
        await visit.Press("Make your own account");
        await visit.Fill("Name", "Head of planning");
        await visit.Fill("Password", Password);
        await visit.Fill("Password again", "something else");
        await visit.Press("Make it and sign in");
        await visit.See("The two passwords are not the same.");
        await visit.Check("accounts-first");
        await visit.Fill("Password again", Password);
        await visit.Press("Make it and sign in");
    }

    private static async Task AddAccountWhileSignInEnds(Visit visit, Caller api)
    {
        await visit.Press("Add an account");
        await visit.Fill("Name", "Night shift");
        await visit.Choose("Role", "Operator");
        await visit.Fill("First password", Password);

        // The sign-in ends while the form is on its way, so that no refresh of the list can learn of it first.
        var elsewhere = await Cookies(visit, api);
        var hasEnded = false;
        await visit.Page.RouteAsync("**/api/v1/accounts", async route =>
        {
            if (route.Request.Method == "POST" && !hasEnded)
            {
                hasEnded = true;
                await elsewhere.Send("POST", "sign-out");
            }

            await route.ContinueAsync();
        });
        await visit.Press("Add it");
        await visit.See("Your sign-in has ended.");
        await Expect(visit.Field("Password")).ToBeFocusedAsync();
        await visit.Check("accounts-ended");
        await visit.Fill("Password", Password);
        await visit.Press("Sign in");
        await visit.See("Night shift can now sign in.");
        await Expect(visit.Control("Actions for Night shift")).ToBeVisibleAsync();
        await visit.Check("accounts-list");
    }

    private static async Task IssueAndRevokeKey(Visit visit, Caller api)
    {
        await visit.Press("Keys for programs");
        await visit.Press("Make a key");
        await visit.Fill("Name", "ERP export");
        await visit.Choose("Role", "Planner");
        await visit.Press("Make it");
        var program = Holder.Bearing(api, await visit.Field("Key").InputValueAsync());
        Assert.Equal("ERP export (key): planner", await program.Who());
        await program.Send("POST", "plants", "{ 'example': 'workshop' }");
        await visit.Check("accounts-key");
        await visit.Press("I have kept it");
        await visit.Press("Revoke ERP export");
        await visit.Press("Revoke it");
        await visit.See("There are no keys");
        Assert.Equal("nobody", await program.Who());
    }

    private static async Task FollowLinksThroughSignIn(Visit visit)
    {
        await visit.See("Sign in to Millwright");
        await visit.Go("#/keys");
        await SignIn(visit, "a wrong guess");
        await visit.See("The name or the password is wrong.");
        await visit.Check("accounts-sign-in");
        await SignIn(visit, Password);
        await visit.See("This page is for administrators");
        Assert.EndsWith("/#/keys", visit.Page.Url);

        await visit.Page.Context.ClearCookiesAsync();
        await visit.Go("api/v1/plants/template");
        var download = await visit.Page.RunAndWaitForDownloadAsync(() => SignIn(visit, Password));
        Assert.EndsWith(".xlsx", download.SuggestedFilename);
    }

    private static async Task SignIn(Visit visit, string password)
    {
        await visit.Fill("Name", "night shift");
        await visit.Fill("Password", password);
        await visit.Press("Sign in");
    }

    private static async Task<Holder> Cookies(Visit visit, Caller api)
    {
        var cookies = await visit.Page.Context.CookiesAsync();
        var all = string.Join("; ", cookies.Select(cookie => $"{cookie.Name}={cookie.Value}"));
        return new(api, [("Cookie", all), ("X-Millwright-Page", cookies.Single(cookie => !cookie.HttpOnly).Value)]);
    }
}
