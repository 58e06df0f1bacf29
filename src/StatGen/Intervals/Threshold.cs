namespace StatGen;

internal static class Threshold
{
    /// <summary>sinh of this is 5e12, further than any level reaches.</summary>
    private const double Reach = 30;

    private const int Halvings = 50;

    /// <summary>The largest number at which a condition holds, given that it holds at all below that.</summary>
    public static double Last(Func<double, bool> holds)
    {
        (double low, double high) = (-Reach, Reach);
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = holds(Math.Sinh(middle)) ? (middle, high) : (low, middle);
        }

        return Math.Sinh(low);
    }
}
