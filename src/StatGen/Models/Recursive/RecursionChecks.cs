using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>Looks for the usual slips in a model that the user wrote.</summary>
internal static class RecursionChecks
{
    /// <summary>The rows that are replayed, and the steps of the trial run.</summary>
    private const int MostSteps = 1_000;

    /// <summary>A replay may miss by this share of the residuals' effect, since they may have been rescaled.</summary>
    private const double MostMiss = 0.25;

    /// <summary>A trial run may stray this many times the data's range from it.</summary>
    private const double MostStray = 10;

    public static IEnumerable<Warning> Of(RecursiveModel model)
    {
        if (MissesItsData(model))
        {
            yield return new(
                WarningKind.ModelMisfit,
                $"Run on its own residuals, the recursion does not give the series back, so the two do not belong together.",
                Remedy.InCode(
                    "Check that past[^1] is the latest value, shocks[^1] the new shock, and the last residual that of the last row."
                )
            );
        }

        if (Strays(model))
        {
            yield return new(
                WarningKind.NotStationary,
                $"In a trial run the model strayed far outside the data, or gave a value that is not finite. It may be explosive, "
                    + $"and its series are then nothing like the data."
            );
        }

        if (
            SeriesWarnings.Of(model.Pool, $"The series of residuals", "They are drawn independently, so the model's series lose that.") is
            { } shape
        )
        {
            yield return shape;
        }
    }

    /// <summary>A constant miss does not count, since centring the residuals makes one.</summary>
    private static bool MissesItsData(RecursiveModel model)
    {
        int rows = model.Observed.Length;
        int count = Math.Min(MostSteps, Math.Min(model.Pool.Length, rows - model.Order));
        var step = new RecursivePath(model, steps: 1);
        (double[] misses, double[] effects) = (new double[count], new double[count]);
        for (int i = 0, row = rows - count; i < count; i++, row++)
        {
            misses[i] = model.Observed[row] - Step(row, model.ShockAt(row));
            effects[i] = model.Observed[row] - Step(row, model.MeanShock);
        }

        double size = Math.Abs(TensorPrimitives.MaxMagnitude<double>(model.Observed));
        return !(Spread(misses) <= MostMiss * Spread(effects) || Rounding.IsConstant(misses, size));

        double Step(int row, double shock)
        {
            step.Shocks[0] = shock;
            step.RunFrom(row - model.Order);
            return step.Values[^1];
        }

        static double Spread(double[] values) => Reductions.SumOfMagnitudes(values, Reductions.Mean(values));
    }

    private static bool Strays(RecursiveModel model)
    {
        var trial = new RecursivePath(model, MostSteps);
        var stream = new RandomStream(seed: 0, replicate: 0);
        trial.DrawShocks(ref stream);
        if (!trial.RunFrom(model.Observed.Length - model.Order))
        {
            return true;
        }

        (double lowest, double highest) = (model.Observed.Min(), model.Observed.Max());
        double room = MostStray * (highest - lowest);
        return TensorPrimitives.Min(trial.Values) < lowest - room || TensorPrimitives.Max(trial.Values) > highest + room;
    }
}
