namespace Millwright.Cli.Commands;

/// <summary>Gathers the faults of several files, so that one run reports them all.</summary>
internal sealed class Faults
{
    private readonly List<InputFault> faults = [];

    /// <summary>Puts down to a file the faults that name none. Those of an option keep to themselves.</summary>
    public static T Blame<T>(string file, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException error)
        {
            throw new InputException([.. error.Faults.Select(fault => fault.Place.StartsWith("--", StringComparison.Ordinal) ? fault
                : fault with { File = fault.File ?? file })]);
        }
    }

    public T? Try<T>(Func<T> read) where T : class
    {
        T? result = null;
        Try(() => { result = read(); });
        return result;
    }

    public void Try(Action check)
    {
        try
        {
            check();
        }
        catch (InputException error)
        {
            faults.AddRange(error.Faults);
        }
    }

    public void ThrowIfAny()
    {
        if (faults.Count > 0)
            throw new InputException(faults);
    }
}
