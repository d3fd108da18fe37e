using System.Text;

namespace Millwright.Texts;

/// <summary>Turns offsets in UTF-8 text into lines and columns. Rising offsets cost one pass in all.</summary>
internal sealed class LineIndex(byte[] text)
{
    private int at;
    private int line = 1;
    private int column = 1;

    public string Describe(int offset)
    {
        if (offset < at)
            (at, line, column) = (0, 1, 1);
        for (; at < Math.Min(offset, text.Length); at++)
        {
            if (text[at] == '\n' || (text[at] == '\r' && (at + 1 == text.Length || text[at + 1] != '\n')))
                (line, column) = (line + 1, 1);
            else if (Ascii.IsValid(text[at]) || text[at] >= 0xC0)
                column++;
        }

        return $"line {line}, column {column}";
    }
}
