namespace StatGen;

/// <summary>Judges the instruments by the dependence that a bootstrap allows for. The textbook F counts each row as independent.</summary>
internal static class InstrumentStrength
{
    /// <param name="stage">The first stage; null where there is none.</param>
    /// <param name="rows">The fit, in the order of the plan.</param>
    /// <param name="plan">One that draws runs.</param>
    public static IEnumerable<Warning> Warnings(FirstStage? stage, FitRows rows, BootstrapPlan plan)
    {
        if (stage is null)
        {
            return [];
        }

        double effective = stage.EffectiveF(rows, scores => VarianceOfSum(scores, plan));
        string allowance = plan.KeepsClusters ? " by clustered errors" : " by robust errors";
        return effective < stage.F ? FitWarnings.OfInstruments(effective, allowance) : FitWarnings.OfInstruments(stage.F);
    }

    /// <summary>Blocks are chosen for the second stage, and the scores of the first may be dependent for longer.</summary>
    private static double VarianceOfSum(double[] scores, BootstrapPlan plan)
    {
        double n = scores.Length;
        double blocks = plan.SumBlocks(scores).Count;
        double ofPlan = n * n * plan.VarianceOfMean(scores) * blocks / (blocks - 1);
        bool mayReachFurther = plan.IsInTimeOrder && !plan.IgnoresDependence;
        return mayReachFurther ? double.MaxNumber(ofPlan, n * new PolitisWhiteLength(scores).LongRunVariance) : ofPlan;
    }
}
