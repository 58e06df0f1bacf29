using Microsoft.CodeAnalysis.CSharp;
using StatGen.Generator.Copying;
using StatGen.Generator.Model;

namespace StatGen.Generator.Lowering;

/// <summary>The structs of one statistic's kernels. Those that differ only in spacing and in the name of their window are one.</summary>
internal sealed class KernelStructs(NameScope names)
{
    private readonly Dictionary<string, KernelModel> _known = [];
    private readonly List<KernelModel> _inOrder = [];
    private readonly HashSet<string> _keyed = [];

    /// <summary>A key is written out only where some call uses it.</summary>
    public IEnumerable<KernelModel> All =>
        _inOrder.Select(kernel => _keyed.Contains(kernel.Name) ? kernel : kernel with { Key = null, Polynomial = null });

    /// <summary>Gives a kernel its name.</summary>
    /// <param name="kernel">The kernel.</param>
    /// <param name="distinction">Keeps apart kernels that read alike.</param>
    public KernelModel Register(KernelModel kernel, string distinction)
    {
        string?[] pieces =
        [
            kernel.Code,
            kernel.Other,
            kernel.Context,
            kernel.VectorCode,
            kernel.Polynomial,
            .. kernel.Sides,
            .. kernel.Prelude,
            .. kernel.Key ?? ["no key"],
        ];
        string identity = string.Join(
            "\n",
            [distinction, Runtime.List(kernel.Captures), .. pieces.Select(code => Normalised(code ?? "", kernel.Window))]
        );
        if (!_known.TryGetValue(identity, out KernelModel named))
        {
            _known[identity] = named = kernel with { Name = names.Take("Kernel", _inOrder.Count) };
            _inOrder.Add(named);
        }

        return named;
    }

    /// <summary>Notes that a call is keyed by a kernel, and so by the kernels that it holds or expands into.</summary>
    public void UseKey(KernelModel kernel)
    {
        if (_keyed.Add(kernel.Name))
        {
            _inOrder.Where(other => IsPartOf(kernel, other.Name)).ToList().ForEach(UseKey);
        }
    }

    private static bool IsPartOf(KernelModel kernel, string name) =>
        kernel.Captures.Any(capture => capture.Type == name) || kernel.Polynomial?.Contains($"new {name}(") == true;

    private static string Normalised(string code, string window)
    {
        string[] tokens = ["", .. SyntaxFactory.ParseTokens(code).Select(token => token.Text)];
        return string.Join(
            " ",
            tokens.Select((token, i) => token == window && tokens[i - 1] != "." && tokens[i + 1] is not (":" or "=") ? "$" : token)
        );
    }
}
