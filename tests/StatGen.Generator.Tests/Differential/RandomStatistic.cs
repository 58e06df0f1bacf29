namespace StatGen.Generator.Tests;

/// <summary>Writes one random method in the statistic language, with its helpers, on windows of three rows and two columns.</summary>
internal sealed class RandomStatistic(Random random, string name, bool comparesWindows = false)
{
    public const string Parameters = "double a, int k, double[] w, List<double> list, Mix mix";

    private readonly List<string> _results = [];
    private readonly List<string> _locals = [];
    private readonly List<string> _helpers = [];
    private readonly bool _hasQuantiles = random.Next(4) == 0;
    private string _window = "x[0]";

    public string Write()
    {
        string[] statements = [.. Enumerable.Range(0, random.Next(1, 5)).Select(Statement)];
        return $$"""
            [Statistic(Dimension = 3, Columns = 2, Outputs = 2)]
            public static void {{name}}(Empirical f, {{Parameters}}, Span<double> result)
            {
                {{string.Join("\n    ", statements)}}
                result[0] = {{_results[^1]}};
                result[1] = {{Combination()}};
            }
            {{string.Join('\n', _helpers)}}
            """;
    }

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Either(params Func<string>[] choices) => choices[random.Next(choices.Length)]();

    private string Statement(int number)
    {
        string result = $"r{number}";
        if (comparesWindows && number != 1)
        {
            string comparison = Comparison(result);
            _results.Add(result);
            return comparison;
        }

        string statement = Either(
            () => $"double {result} = {Verb()};",
            () => $"double {result} = {Verb()};",
            () => $"double {result} = f.Mean(x => {Cell()});",
            () => $"double {result} = {Pick("a > 1", "k == 2", "f.Mean(x => x[0] > 0 ? 1 : 0) >= 0.5")} ? {Verb()} : {Verb()};",
            () => Loop(result),
            () => Helper(result),
            () => KernelInALocal(result),
            () => RescaledArgument(result),
            () => CentralMoment(result),
            () => _results.Count == 0 ? CentralMoment(result) : $"double {result} = {Combination()};"
        );
        _results.Add(result);
        return statement;
    }

    /// <summary>A statement with a verb of conditions, ranks, pairs or paths.</summary>
    private string Comparison(string result)
    {
        string Condition() => $"x => {Cell()} {Pick("<", ">=")} {Pick("0", "a", "w[0]", "x[2]")}";
        string Difference(string cell) => $"{cell} - {cell.Replace('x', 'y')}";
        string Subset() => Either(() => "f", () => "f", () => $"f.Where({Condition()})");
        return Either(
            () => $"double {result} = {Subset()}.Share({Condition()});",
            () => $"double {result} = {Subset()}.Where({Condition()}).{Pick("Mean", "Variance")}(x => {Kernel(1)});",
            () => $"double {result} = f.Covariance(f.Ranks(x => {Cell()}), {Subset()}.Ranks(x => {Cell()}));",
            () => $"Kernel {result}Rank = f.Ranks(x => {Cell()}); double {result} = {Subset()}.Mean(x => {result}Rank(x) * {Cell()});",
            () => $"double {result} = {Subset()}.PairMean((x, y) => Math.Abs({Difference(Cell())}));",
            () => $"double {result} = {Subset()}.PairMean((x, y) => Math.Sign({Difference(Cell())}) * Math.Sign({Difference(Cell())}));",
            () => $"double {result} = f.PairMean((x, y) => Math.Max({Cell()}, a * y[1]));",
            () => $"double {result} = f.MaxDrawdown(x => {Cell()} - {Pick("0", "a")});"
        );
    }

    private string Loop(string result)
    {
        (string header, _window) = random.Next(4) switch
        {
            0 => ("for (int i = 0; i <= k; i++)", "x[i]"),
            1 => ("for (int i = 0; i < w.Length; i++)", "(w[i] * x[0, i])"),
            2 => ("foreach (double weight in list)", "(weight * x[1])"),
            _ => ("for (int i = 0; i < (f.Mean(y => y[0] > y[1] ? 1 : 0) > 0.45 ? 2 : 3); i++)", "x[i, 1]"),
        };
        string loop = $"double {result} = 0; {header} {{ {result} += {Verb()}; }}";
        _window = "x[0]";
        return loop;
    }

    private string Helper(string result)
    {
        string helper = $"{name}{result}";
        string[] outer = [.. _results, .. _locals];
        (List<string> results, List<string> locals) = ([.. _results], [.. _locals]);
        string passed = Pick([.. outer, "a", "2"]);
        _results.Clear();
        _locals.Clear();
        (results.Contains(passed) ? _results : _locals).Add("passed");
        _helpers.Add($"internal static double {helper}(this Empirical f, double passed, {Parameters}) => {Verb()};");
        _results.Clear();
        _locals.Clear();
        _results.AddRange(results);
        _locals.AddRange(locals);
        return $"double {result} = {Pick($"{helper}(f, ", $"f.{helper}(")}{passed}, a, k, w, list, mix);";
    }

    private string KernelInALocal(string result) =>
        Either(
            () => $"Kernel {result}Kernel = x => {Kernel(2)}; double {result} = f.{Pick("Mean", "Variance")}({result}Kernel);",
            () => $"double {result}Kernel(Window x) => {Kernel(2)}; double {result} = f.Mean({result}Kernel);",
            () => $"double {result} = Other.Spread(f, x => {Kernel(1)});"
        );

    private string RescaledArgument(string result)
    {
        _locals.Add($"{result}Scale");
        string change = Pick("a /= 2;", "ArgumentOutOfRangeException.ThrowIfNegative(k);", "if (a < 1) { a = 1 - a; }", "");
        return $"{change} double {result}Scale = a * {Pick("4", "w[1]", "list[0]")}; double {result} = {Verb()};";
    }

    private string CentralMoment(string result)
    {
        (string first, string second) = (Cell(), Cell());
        (string u, string v) = ($"({first} - {result}U)", $"({second} - {result}V)");
        string kernel = Pick(
            $"Math.Pow({u}, 3)",
            $"Math.Pow({u}, 4)",
            $"{u} * {u} * {v}",
            $"{u} * {v}",
            $"Math.Pow({u} / {result}S, 3)",
            $"Other.Square({u}) * Other.Square({v})"
        );
        string scale = kernel.Contains($"{result}S", StringComparison.Ordinal) ? $", {result}S = Math.Sqrt(f.Variance(x => {first}))" : "";
        string means = $"double {result}U = f.Mean(x => {first}), {result}V = f.Mean(x => {second}){scale};";
        return $"{means} double {result} = f.Mean(x => {kernel});";
    }

    private string Combination()
    {
        (string p, string q) = (Pick([.. _results]), Pick([.. _results]));
        return Pick(
            $"{p} + a * {q}",
            $"{p} * {q}",
            $"{p} / {q}",
            $"({q} == 0 ? 0 : {p} / Math.Sqrt(Math.Abs({q})))",
            $"({p} > 0 ? {q} : 1 - {q})",
            $"({p} >= 1 ? 0 : {q} / (1 - {p}))",
            $"Math.Tanh({p}) - {q}"
        );
    }

    private string Verb()
    {
        string kernel = $"x => {Kernel(2)}";
        return random.Next(_hasQuantiles ? 13 : 7) switch
        {
            < 4 => $"f.Mean({kernel})",
            4 => $"f.Variance({kernel})",
            5 => $"f.Covariance({kernel}, x => {Kernel(1)})",
            6 => $"f.Correlation({kernel}, x => {Kernel(1)})",
            7 => $"f.Median({kernel})",
            > 9 => $"f.TailMean({kernel}, {Pick("0", "0.1", "0.25", "0.5", "1")})",
            _ => $"f.Quantile({kernel}, {Pick("0", "0.1", "0.25", "0.9", "1")})",
        };
    }

    private string Cell() => Pick(_window, _window, _window, "x[0]", "x[1]", "x[^1]", "x[0, 1]", "x[k, 1]");

    private string Number() =>
        _results.Count > 0 && random.Next(2) == 0
            ? Pick([.. _results])
            : Pick([.. _locals, .. _locals, "0", "1", "0.1", "3", "a", "w[0]", "list[1]", "mix.Cap", "mix.Weights[1]"]);

    private string Kernel(int depth)
    {
        if (depth == 0)
        {
            return Cell();
        }

        string inner = Kernel(depth - 1);
        return Either(
            () => inner,
            () => inner,
            () => $"({inner} {Pick("+", "-", "*")} {Kernel(depth - 1)})",
            () => $"({inner} {Pick("+", "-", "*")} {Number()})",
            () => $"({inner} {Pick("<", ">", "<=", ">=")} {Pick("0", Number())} ? {Pick("1", Cell(), $"{inner} * {inner}")} : 0)",
            () => $"Math.{Pick("Max", "Min")}({inner}, {Number()})",
            () => Pick($"Math.Abs({inner})", $"Math.Pow({inner}, {Pick("2", "3", "k")})", $"Math.Log(Math.Abs({inner}))", $"(-{inner})"),
            () => Pick($"Other.Square({inner})", "x.Rise()", $"mix.Apply({inner})", $"({inner} / (1 + Math.Abs({Number()})))")
        );
    }
}
