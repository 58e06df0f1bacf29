using System.Text;

namespace StatGen.Generator.Emitting;

/// <summary>Writes indented C#, with the same bytes on every system.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _wantsBlankLine;
    private bool _isBlockStart = true;

    /// <summary>Writes one line or several.</summary>
    public void Line(string text)
    {
        _text.Append(_wantsBlankLine && !_isBlockStart ? "\n" : "");
        (_wantsBlankLine, _isBlockStart) = (false, false);
        foreach (string line in text.Split('\n').Select(line => line.TrimEnd()))
        {
            _text.Append(' ', line.Length == 0 ? 0 : 4 * _depth).Append(line).Append('\n');
        }
    }

    public void Lines(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Line(line);
        }
    }

    /// <summary>Leaves an empty line before whatever comes next in this block.</summary>
    public void Gap() => _wantsBlankLine = true;

    public void Open(string header)
    {
        Line(header + "\n{");
        (_depth, _isBlockStart) = (_depth + 1, true);
    }

    public void Close()
    {
        (_depth, _wantsBlankLine) = (_depth - 1, false);
        Line("}");
        Gap();
    }

    public override string ToString() => _text.ToString();
}
