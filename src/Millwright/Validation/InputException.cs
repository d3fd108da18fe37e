namespace Millwright;

/// <summary>A problem, schedule or file cannot be used. It lists every fault that was found.</summary>
public sealed class InputException : Exception
{
    internal InputException(IReadOnlyList<InputFault> faults)
        : base(string.Join(Environment.NewLine, faults)) => Faults = Frozen.List(faults);

    internal InputException(string? file, string cause, string place = "")
        : this([new InputFault { File = file, Place = place, Cause = cause }])
    {
    }

    /// <summary>The faults, in the order of the input.</summary>
    public IReadOnlyList<InputFault> Faults { get; }
}
