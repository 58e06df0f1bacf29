using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace StatGen.Generator.Parsing;

/// <summary>Copies the user's code with its layout and comments, but without directives and the text that they switch off.</summary>
internal sealed class SourceCopier
{
    private readonly StringBuilder _text = new();
    private readonly int _margin;
    private bool _isLineStart;

    /// <summary>Later lines lose the indentation of the line on which the anchor starts.</summary>
    public SourceCopier(SyntaxNode anchor) =>
        _margin = anchor.SyntaxTree.GetText().Lines.GetLineFromPosition(anchor.SpanStart).ToString().TakeWhile(char.IsWhiteSpace).Count();

    public static string Copy(SyntaxNode node)
    {
        var copier = new SourceCopier(node);
        foreach (SyntaxToken token in node.DescendantTokens())
        {
            copier.Append(token, node);
        }

        return copier.Take();
    }

    /// <summary>The code on one line, for a comment or a message.</summary>
    public static string Summary(SyntaxNode node)
    {
        const int Longest = 70;
        string line = string.Join(" ", Copy(node).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return line.Length <= Longest ? line : line.Substring(0, Longest) + "...";
    }

    /// <summary>Adds a token, and those of its trivia that lie inside the node being copied.</summary>
    public void Append(SyntaxToken token, SyntaxNode within)
    {
        Append(token.LeadingTrivia, within);
        _text.Append(token.Text);
        _isLineStart = false;
        Append(token.TrailingTrivia, within);
    }

    public void Append(SyntaxTriviaList list, SyntaxNode within)
    {
        foreach (SyntaxTrivia trivia in list.Where(trivia => within.Span.Contains(trivia.Span)))
        {
            if (trivia.IsKind(SyntaxKind.EndOfLineTrivia))
            {
                _text.Append('\n');
                _isLineStart = true;
            }
            else if (
                trivia.IsKind(SyntaxKind.WhitespaceTrivia)
                && !trivia.Token.LeadingTrivia.Any(next => next.IsDirective && next.SpanStart == trivia.Span.End)
            )
            {
                _text.Append(' ', Math.Max(0, trivia.Span.Length - (_isLineStart ? _margin : 0)));
            }
            else if (trivia.Kind() is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia)
            {
                _text.Append(trivia.ToString().Replace("\r", ""));
                _isLineStart = false;
            }
        }
    }

    /// <summary>The text since it was last taken.</summary>
    public string Take()
    {
        string text = _text.ToString();
        _text.Clear();
        return text;
    }
}
