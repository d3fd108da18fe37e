namespace Millwright.Server.Accounts;

/// <summary>What a caller's credentials are good for, as the database has it now.</summary>
internal sealed record Pass(string Name, Role Role, CallerKind Kind)
{
    public static readonly Pass Local = new(Names.Local, Role.Administrator, CallerKind.Local);

    public static readonly Pass Token = new(Names.Token, Role.Administrator, CallerKind.Token);

    /// <summary>The secret of the sign-in, where a cookie has let the caller in.</summary>
    public string? SignIn { get; init; }

    public static Pass Of(HttpContext context) => context.Features.Get<Pass>()!;

    public CallerView View() => new(Name, Role, Kind);
}
