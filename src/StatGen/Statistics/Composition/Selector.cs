namespace StatGen;

/// <summary>The user's function of a statistic's value, or of all its outputs.</summary>
internal sealed class Selector
{
    private Func<double, double>? _ofOne;
    private Func<OutputList<double>, double>? _ofAll;

    public Selector(Func<double, double> selector) => _ofOne = selector ?? throw new ArgumentNullException(nameof(selector));

    public Selector(Func<OutputList<double>, double> selector) => _ofAll = selector ?? throw new ArgumentNullException(nameof(selector));

    /// <summary>One that a run may detach without changing this one.</summary>
    public Selector Copy() => (Selector)MemberwiseClone();

    /// <summary>Takes its own copy of all that the function reads, if it can.</summary>
    public bool TryDetach()
    {
        Func<double, double>? ofOne = _ofOne is null ? null : LambdaSnapshot.Of(_ofOne);
        Func<OutputList<double>, double>? ofAll = _ofAll is null ? null : LambdaSnapshot.Of(_ofAll);
        (_ofOne, _ofAll) = (ofOne ?? _ofOne, ofAll ?? _ofAll);
        return ofOne is not null || ofAll is not null;
    }

    /// <summary>A failed value stays failed, although a comparison would turn it into a number.</summary>
    public double Apply(OutputList<double> values) =>
        _ofOne is null ? _ofAll!(values)
        : double.IsNaN(values[0]) ? double.NaN
        : _ofOne(values[0]);

    /// <summary>For values that no data gave. If the function refuses them, it has no value there.</summary>
    public double TryApply(OutputList<double> values)
    {
        try
        {
            return Apply(values);
        }
        catch (Exception exception) when (Cancellation.IsRefusal(exception))
        {
            return double.NaN;
        }
    }
}
