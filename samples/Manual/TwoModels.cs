using StatGen;

namespace Manual;

internal static class TwoModels
{
    public static void Run()
    {
        // Will the index move by more than 1.5% today? One model looks at the last 20 days, and the other only at yesterday.
        double[] sizes = [.. SampleData.DaxReturns.Select(Math.Abs)];
        int[] days = [.. Enumerable.Range(20, sizes.Length - 20)];
        double[] labels = Array.ConvertAll(days, day => sizes[day] > 0.015 ? 1.0 : 0.0);
        double[] newScores = Array.ConvertAll(days, day => sizes[(day - 20)..day].Average());
        double[] oldScores = Array.ConvertAll(days, day => sizes[day - 1]);

        (Series newer, Series older) = (Series.FromColumns(newScores, labels), Series.FromColumns(oldScores, labels));
        ComparisonResult models = BuiltIn.Auc.ComparePaired(newer, older, new() { Seed = 1 });
        Console.WriteLine(models);
    }
}
