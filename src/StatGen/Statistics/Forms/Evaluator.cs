using StatGen.CompilerServices;

namespace StatGen;

/// <summary>One worker's means of computing a statistic on its resample. After the first replicate it allocates nothing.</summary>
internal abstract class Evaluator(Resample resample)
{
    public Resample Resample => resample;

    /// <summary>Whether the statistic is a function of the whole series, and so may depend on its length.</summary>
    public virtual bool TakesSpan => this is SpanEvaluator;

    /// <summary>Takes in the resample after it has been redrawn.</summary>
    public virtual void Load() { }

    /// <summary>Writes the outputs into a span of zeros. One that is not finite marks a failure.</summary>
    public abstract void Evaluate(Span<double> result);

    /// <summary>
    /// Sets perRun[j][r] to the weighted sum, over run r, of the windows' influence on output j at this resample.
    /// The influence need not be centred. False where there is no gradient.
    /// </summary>
    public virtual bool TryInfluence(double[][] perRun) => false;

    /// <summary>Evaluates each replicate that the loop draws. Generated statistics bring their own loop.</summary>
    public virtual void Run(ReplicateLoop replicates)
    {
        while (replicates.MoveNext())
        {
            Evaluate(replicates.Result);
        }
    }

    public double[] EvaluateOnce(int outputs)
    {
        double[] result = new double[outputs];
        Load();
        Evaluate(result);
        return result;
    }

    /// <summary>For data that the user never gave. If the statistic refuses it, that says only that it has no value there.</summary>
    public double[] TryEvaluateOnce(int outputs)
    {
        try
        {
            Cancellation.Check();
            return EvaluateOnce(outputs);
        }
        catch (Exception exception) when (Cancellation.IsRefusal(exception))
        {
            return [.. Enumerable.Repeat(double.NaN, outputs)];
        }
    }
}
