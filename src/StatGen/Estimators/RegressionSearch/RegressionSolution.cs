namespace StatGen;

/// <summary>A plane and its scale, in the coordinates of a design. A scale of 0 marks an exact fit.</summary>
internal sealed record RegressionSolution(RegressionDesign Design, double[] Theta, double Scale, bool Converged = false)
{
    /// <summary>A row beyond the bulk, or just past the noise, still counts as lying on an exact fit.</summary>
    private const double NoiseMargin = 10;

    public double[] Residuals()
    {
        double[] residuals = new double[Design.Rows];
        Design.Residuals(Theta, residuals);
        return residuals;
    }

    /// <summary>psi(u) / u for each row. For an exact fit it is the limit: 1 on the plane and 0 off it.</summary>
    public double[] Weights(Bisquare loss)
    {
        double[] residuals = Residuals();
        if (Scale > 0)
        {
            return Array.ConvertAll(residuals, residual => loss.Weight(residual / Scale));
        }

        double noise = NoiseMargin * Design.Noise(Theta, new double[Theta.Length]);
        return [.. residuals.Zip(Design.RowSizes(), (residual, size) => Math.Abs(residual) <= noise * size ? 1.0 : 0)];
    }
}
