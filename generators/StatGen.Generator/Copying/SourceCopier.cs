using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace StatGen.Generator.Copying;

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

        return copier.ToString();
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

    /// <summary>Adds other text in place of a node, with the trivia round that node.</summary>
    public void Replace(SyntaxNode node, string text, SyntaxNode within)
    {
        Append(node.GetLeadingTrivia(), within);
        string line = _text.ToString().Split('\n').Last();
        _text.Append(text.Replace("\n", "\n" + new string(' ', line.Length - line.TrimStart().Length)));
        _isLineStart = false;
        Append(node.GetTrailingTrivia(), within);
    }

    private void Append(SyntaxTriviaList list, SyntaxNode within)
    {
        foreach (SyntaxTrivia trivia in list.Where(trivia => within.Span.Contains(trivia.Span)))
        {
            if (trivia.IsKind(SyntaxKind.EndOfLineTrivia))
            {
                _text.Append('\n');
                _isLineStart = true;
            }
            else if (trivia.IsKind(SyntaxKind.WhitespaceTrivia) && !IndentsDirective(trivia))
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

    public override string ToString() => _text.ToString();

    private static bool IndentsDirective(SyntaxTrivia space) =>
        space.Token.LeadingTrivia.Any(next => next.IsDirective && next.SpanStart == space.Span.End);
}
