using System.Buffers.Text;
using System.Text;
using Millwright.Texts;

namespace Millwright.Formats.Text;

/// <summary>Reads the whole numbers of a benchmark file, and notes each faulty one with its line.</summary>
internal sealed class NumberScanner(byte[] text, string file)
{
    private readonly LineIndex lines = new(text);
    private readonly List<InputFault> faults = [];
    private int at;

    public bool AtLineEnd
    {
        get
        {
            while (at < text.Length && IsSpace(text[at]) && !IsLineBreak(text[at]))
                at++;
            return at == text.Length || IsLineBreak(text[at]) || text[at] == '#';
        }
    }

    /// <summary>A count. What follows cannot be read without it, so a faulty one ends the reading.</summary>
    public int Count(string what, int least, int most)
    {
        var before = faults.Count;
        var count = (int)Next(what, least, most);
        return faults.Count == before ? count : throw new InputException(faults);
    }

    /// <summary>The next number, or <paramref name="least"/> in place of a faulty one.</summary>
    public long Next(string what, long least, long most)
    {
        SkipSpace();
        if (at == text.Length)
            Stop($"expected {what}, but the file ends; it may be cut off");
        var start = at;
        var word = Word();
        var whole = Utf8Parser.TryParse(word, out long number, out var length) && length == word.Length;
        if (whole && number >= least && number <= most)
            return number;
        var found = Encoding.UTF8.GetString(word[..Math.Min(word.Length, 40)]);
        Fault(start, $"{what} must be a whole number from {least} to {most}, but is '{found}'");
        return least;
    }

    /// <summary>Takes the next word on this line if it is the given one.</summary>
    public bool Accept(ReadOnlySpan<byte> word)
    {
        var start = at;
        if (!AtLineEnd && Word().SequenceEqual(word))
            return true;
        at = start;
        return false;
    }

    public void SkipWord() => Word();

    public void Fault(string cause) => Fault(at, cause);

    public void Stop(string cause)
    {
        Fault(cause);
        throw new InputException(faults);
    }

    public void Finish()
    {
        SkipSpace();
        if (at < text.Length)
            Fault("the file goes on after the last job that its first line announces");
        if (faults.Count > 0)
            throw new InputException(faults);
    }

    private static bool IsSpace(byte b) => b is (byte)' ' or (>= 9 and <= 13) or 0x1A;

    private static bool IsLineBreak(byte b) => b is (byte)'\n' or (byte)'\r';

    private void Fault(int offset, string cause) =>
        faults.Add(new InputFault { File = file, Place = lines.Describe(offset), Cause = cause });

    private ReadOnlySpan<byte> Word()
    {
        var start = at;
        while (at < text.Length && !IsSpace(text[at]))
            at++;
        return text.AsSpan(start, at - start);
    }

    private void SkipSpace()
    {
        for (var comment = false; at < text.Length && (comment || IsSpace(text[at]) || text[at] == '#'); at++)
            comment = text[at] == '#' || (comment && !IsLineBreak(text[at]));
    }
}
