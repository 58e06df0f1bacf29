namespace StatGen;

/// <summary>A block length for one statistic on one series, and how a rule came to it.</summary>
public sealed class BlockLengthChoice
{
    /// <summary>No rule's length leaves fewer blocks than this.</summary>
    internal const int LeastBlocks = 4;

    private const int LeastWindows = 20;

    private readonly string _rule;
    private readonly int _windows;
    private readonly IEnumerable<FormattableString> _working;

    /// <summary>
    /// Rounds a rule's answer, and holds it between 1 and a quarter of the windows. The working is formatted only if it is read.
    /// </summary>
    internal BlockLengthChoice(string rule, double unrounded, int windows, IEnumerable<FormattableString> working)
    {
        (_rule, Unrounded, _working) = (rule, unrounded, working);
        Length = (int)Math.Clamp(Math.Round(unrounded), 1, Math.Max(1, windows / LeastBlocks));
        (Wanted, _windows) = (unrounded, windows);
    }

    /// <summary>The length in windows, for circular or moving blocks.</summary>
    public int Length { get; }

    /// <summary>What the rule gave before it was rounded and clamped.</summary>
    public double Unrounded { get; }

    /// <summary>The rule's steps with their numbers, a line each.</summary>
    public IReadOnlyList<string> Working => [.. _working.Select(FormattableString.Invariant)];

    /// <summary>Reasons for doubt, in plain words.</summary>
    public IReadOnlyList<Warning> Cautions =>
        Math.Round(Wanted) <= Math.Max(1, _windows / LeastBlocks)
            ? []
            :
            [
                new Warning(
                    WarningKind.BlockLengthClamped,
                    $"The block length was clamped from {Wanted * Unit:0} to {Length * Unit:0}, to leave enough blocks. "
                        + $"The series is short for how long its dependence lasts, so the standard error may be too small."
                ),
            ];

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    /// <summary>The length that the dependence calls for, however short the series.</summary>
    internal double Wanted { private get; init; }

    /// <inheritdoc cref="WindowSet.EachRepresents"/>
    internal double Unit { private get; init; } = 1;

    /// <summary>The length, the working and the warnings.</summary>
    public override string ToString() =>
        string.Join(
            Environment.NewLine + "  ",
            [Invariant.Text($"{_rule}: block length {Length}"), .. Working, .. Warnings.Select(warning => $"warning: {warning}")]
        );

    /// <summary>Refuses a series that is too short for a rule that resamples.</summary>
    internal static int RequireEnough(int windows) =>
        windows >= LeastWindows
            ? windows
            : throw Guard.Error("series", $"series has {windows} windows, and this rule needs at least {LeastWindows}.");
}
