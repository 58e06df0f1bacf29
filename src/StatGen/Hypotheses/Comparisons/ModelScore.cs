namespace StatGen.Hypotheses;

/// <summary>How one model fared in a comparison.</summary>
public sealed class ModelScore
{
    internal ModelScore(string name, int column, double meanLoss, double pValue) =>
        (Name, Column, MeanLoss, PValue) = (name, column, meanLoss, pValue);

    /// <summary>The model's name.</summary>
    public string Name { get; }

    /// <summary>Its column of the losses, from 0.</summary>
    public int Column { get; }

    /// <summary>The mean of that column.</summary>
    public double MeanLoss { get; }

    /// <summary>
    /// Its p-value, adjusted for the other models. A small one says, in StepM, that it beats the benchmark; in a confidence set, that it is
    /// not the best.
    /// </summary>
    public double PValue { get; }

    internal (string Label, string Text) Row => (Name, $"mean loss {Digits.Of(MeanLoss)}, p-value {Digits.Of(PValue)}");

    /// <summary>The name, the mean loss and the p-value.</summary>
    public override string ToString() => $"{Name}: {Row.Text}";

    /// <summary>Whether the p-value is at most 1 - level, however that was rounded.</summary>
    internal bool IsRejected(double level)
    {
        if (Guard.Level(level) < 0.5)
        {
            throw Guard.Error(
                nameof(level),
                $"level is a confidence level, such as 0.95 for a test at 5%, and must be at least 0.5, but is {level}."
            );
        }

        return PValue <= 1 - level + 1e-12;
    }
}
