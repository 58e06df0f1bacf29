using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>A statistic's outputs without the runs from <paramref name="first"/> up to <paramref name="end"/>.</summary>
internal delegate ReadOnlySpan<double> LeaveOut(int first, int end);

/// <summary>
/// The influence of groups of neighbouring runs on any statistic: what leaving a group out does to it, times the weight that is left.
/// It needs no slope, and so no step. A group lies within one stratum, and its influence is taken about that stratum's mean.
/// </summary>
internal sealed class GroupJackknife(Resample resample, int groups, LeaveOut without)
{
    private readonly int[] _edges = new int[Math.Max(groups, 2) + 1];
    private readonly double[] _masses = new double[Math.Max(groups, 2)];

    /// <summary>Writes each group's influence at its first run, and 0 at the others, for each output that has an array.</summary>
    public void Write(ReadOnlySpan<double> values, ReadOnlySpan<double[]?> perRun)
    {
        int first = 0;
        foreach (int end in resample.Strata is { } strata ? strata.Ends : (ReadOnlySpan<int>)[resample.RunCount])
        {
            WriteStratum(first, end, values, perRun);
            first = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteStratum(int first, int end, ReadOnlySpan<double> values, ReadOnlySpan<double[]?> perRun)
    {
        int runs = end - first;
        int count = (int)Math.Min(runs, Math.Max(2, (long)groups * runs / resample.RunCount));
        for (int group = 0; group <= count; group++)
        {
            int edge = first + (int)((long)group * runs / count);
            _edges[group] = edge < end && resample.Strata?.IsWrapped[edge] == true ? edge + 1 : edge;
        }

        foreach (double[]? influence in perRun)
        {
            influence?.AsSpan(first, runs).Clear();
        }

        // A mean takes more from the spread of a few groups than from that of many runs.
        double scale = Math.Sqrt((runs - 1.0) / runs * count / (count - 1.0));
        double whole = resample.MassOf(0, resample.RunCount);
        for (int group = 0; group < count && count > 1; group++)
        {
            _masses[group] = resample.MassOf(_edges[group], _edges[group + 1]);
            ReadOnlySpan<double> rest = _masses[group] > 0 ? without(_edges[group], _edges[group + 1]) : [];
            for (int output = 0; output < rest.Length; output++)
            {
                perRun[output]?[_edges[group]] = scale * (values[output] - rest[output]) * (whole - _masses[group]);
            }
        }

        foreach (double[]? influence in perRun)
        {
            double mean = influence is null ? 0 : Reductions.Sum(influence.AsSpan(first, runs)) / resample.MassOf(first, end);
            for (int group = 0; group < count && _edges[group] < end; group++)
            {
                influence?[_edges[group]] -= mean * _masses[group];
            }
        }
    }
}
