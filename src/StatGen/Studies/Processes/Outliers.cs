namespace StatGen.Studies;

/// <summary>How an outlier enters a series (Fox, 1972).</summary>
public enum OutlierKind
{
    /// <summary>It is added to one value, as an error of measurement is.</summary>
    Additive,

    /// <summary>It is added to one shock, so the process carries it on to later values, or for GARCH to later variances.</summary>
    Innovative,
}

/// <summary>Where in a series the outliers fall.</summary>
public enum OutlierPlace
{
    /// <summary>On any value.</summary>
    Anywhere,

    /// <summary>Among the first values.</summary>
    First,

    /// <summary>Among the middle values.</summary>
    Middle,

    /// <summary>Among the last values.</summary>
    Last,
}

/// <summary>The contamination of a simulated series. The outliers fall on distinct values, drawn at random within their place.</summary>
public sealed record Outliers
{
    /// <summary>How they enter the series; by default they are additive.</summary>
    public OutlierKind Kind
    {
        get;
        init => field = Guard.Defined(value, nameof(Kind));
    }

    /// <summary>Their size, in true standard deviations of the clean series; by default 7. A negative one points down.</summary>
    public double Size
    {
        get;
        init => field = Guard.Finite(value, nameof(Size));
    } = 7;

    /// <summary>Their number as a share of the series' length, rounded to the nearest; by default 0.05.</summary>
    public double Share
    {
        get;
        init => field = Guard.Probability(value, nameof(Share));
    } = 0.05;

    /// <summary>Where they fall; by default anywhere.</summary>
    public OutlierPlace Place
    {
        get;
        init => field = Guard.Defined(value, nameof(Place));
    }

    /// <summary>How many values count as the first, middle or last; by default 20.</summary>
    public int PlaceLength
    {
        get;
        init => field = Guard.AtLeast(value, 1, nameof(PlaceLength));
    } = 20;

    /// <summary>Whether each points up or down by the toss of a coin. By default all point the same way.</summary>
    public bool RandomSigns { get; init; }

    /// <summary>Each property with its value, the same in every culture.</summary>
    public override string ToString() => RecordText.Of(nameof(Outliers), PrintMembers);

    /// <summary>The number of outliers in a series, and the number of values that they can fall on.</summary>
    internal (int Count, int Room) Fit(int length)
    {
        int count = (int)Math.Round(Share * length, MidpointRounding.AwayFromZero),
            room = Place == OutlierPlace.Anywhere ? length : Math.Min(PlaceLength, length);
        return count <= room
            ? (count, room)
            : throw Guard.Error(
                "outliers",
                $"A Share of {Share} makes {count} outliers in {length} values, but their place holds only {room}. "
                    + $"Lower it, or raise PlaceLength."
            );
    }

    /// <summary>The outlier at each time, or 0.</summary>
    internal double[] Draw(int length, double deviation, long seed)
    {
        (int left, int room) = Fit(length);
        int first = Place switch
        {
            OutlierPlace.Middle => (length - room) / 2,
            OutlierPlace.Last => length - room,
            _ => 0,
        };
        var stream = new RandomStream(RandomStream.DeriveSeed(seed, purpose: 102), 0);
        double[] sizes = new double[length];
        for (int i = 0; left > 0; i++)
        {
            if (stream.NextInt(room - i) < left)
            {
                sizes[first + i] = Size * deviation * (stream.NextInt(2) == 1 && RandomSigns ? -1 : 1);
                left--;
            }
        }

        return sizes;
    }
}
