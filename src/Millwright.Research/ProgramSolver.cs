using Millwright.Research.Experiments;
using Millwright.Research.Programs;
using Millwright.Solving;
using Millwright.Validation;
using static System.FormattableString;

namespace Millwright.Research;

/// <summary>
/// An algorithm that is a program of its own, in any language. It is started without a shell, reads a problem file and
/// writes a schedule file, and is killed if it outruns its time limit.
/// </summary>
public sealed class ProgramSolver : ISolver, IDetailedSolver
{
    private readonly CommandTemplate command;

    /// <summary>Finds the program, and takes note of its files as they are now.</summary>
    /// <param name="name">Its name in the tables.</param>
    /// <param name="command">
    /// The program and its arguments. In these, <c>{problem}</c>, <c>{schedule}</c>, <c>{seed}</c>, <c>{seconds}</c>,
    /// <c>{iterations}</c> and <c>{threads}</c> stand for each run's values. If none is used, the first four are
    /// appended.
    /// </param>
    /// <exception cref="InputException">There is no such program, or the placeholders are wrong.</exception>
    public ProgramSolver(string name, IEnumerable<string> command)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(command);
        Name = name;
        this.command = new CommandTemplate([.. command]);
        Code = this.command.Fingerprint();
    }

    /// <inheritdoc/>
    public string Name { get; }

    /// <summary>
    /// How long after its limit the program is killed. Null means a tenth of the limit, and at least 1 s.
    /// </summary>
    public TimeSpan? Grace
    {
        get;
        init => field = value < TimeSpan.Zero ? throw new ArgumentOutOfRangeException(nameof(Grace)) : value;
    }

    /// <summary>The digests of the files that the command names.</summary>
    internal string Code { get; }

    internal Dictionary<string, string> Settings => new()
    {
        ["command"] = command.ToString(),
        ["grace"] = Grace is { } grace ? Invariant($"{grace.TotalSeconds}") : Parameter.Automatic,
    };

    /// <summary>
    /// Runs the program once. If it fails, there is no schedule, and the notes or violations say why.
    /// </summary>
    /// <exception cref="InputException">
    /// The problem is faulty, the limits do not suit, or the program cannot start.
    /// </exception>
    public SolveResult Solve(
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ProblemValidator.Require(problem);
        options ??= new SolveOptions();
        if (options is { TimeLimit: null, Iterations: null })
            options = options with { TimeLimit = Runs.RunLimits.DefaultTime };
        var result = ((IDetailedSolver)this).SolveInDetail(problem, options, progress, cancellationToken).Result;
        if (result.Schedule is null)
            return result;
        var judged = Certificate.Issue(problem, result.Schedule, claimedSound: false, bound: null);
        return result with { Schedule = judged.Schedule, Violations = judged.Violations };
    }

    RunDetails IDetailedSolver.SolveInDetail(
        Problem problem, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        Require(options);
        var grace = Grace ?? Guest.GraceAfter(options.TimeLimit!.Value);
        using var run = new ProgramRun(command, options, grace);
        return run.Solve(problem, progress, cancellation);
    }

    /// <summary>Throws unless the program can be held to these options.</summary>
    internal void Require(SolveOptions options)
    {
        var objection = options switch
        {
            { TimeLimit: null } =>
                "needs a time limit, even beside a count of iterations, so that it is stopped if it hangs",
            { Start: not null } => "takes no starting plan",
            { Iterations: null } when command.Uses("iterations") =>
                "has {iterations}, but no count of iterations is set",
            { Iterations: not null } when !command.Uses("iterations") =>
                "has no {iterations} in its command, so it cannot keep to the count that the others are held to",
            _ => null,
        };
        if (objection is not null)
            throw new InputException(null, $"{Name} {objection}", CommandTemplate.Option);
    }
}
