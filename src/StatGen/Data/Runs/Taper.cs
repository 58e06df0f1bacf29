namespace StatGen;

/// <summary>Weights along a block, in straight pieces. That form lets <see cref="SlidingSums"/> weigh every block in O(n).</summary>
internal sealed class Taper
{
    /// <summary>The share of a block that each ramp takes (Paparoditis and Politis, 2001).</summary>
    private const double RampShare = 0.43;

    private Taper(Piece[] pieces)
    {
        Pieces = pieces;
        foreach (Piece piece in Pieces)
        {
            double count = piece.Length,
                middle = piece.First + (piece.Slope * (count - 1) / 2);
            Length += piece.Length;
            Sum += count * middle;
            SumOfSquares += count * ((middle * middle) + (piece.Slope * piece.Slope * ((count * count) - 1) / 12));
        }
    }

    public Piece[] Pieces { get; }

    public int Length { get; }

    public double Sum { get; }

    public double SumOfSquares { get; }

    public static Taper Flat(int length) => new([new Piece(0, length, 1, 0)]);

    /// <summary>w((t + 1/2) / length), where w rises from 0 to 1 over the first 43% and falls likewise over the last.</summary>
    public static Taper Trapezoid(int length)
    {
        int ramp = (int)Math.Ceiling((RampShare * length) - 0.5);
        double slope = 1 / (RampShare * length);
        return OfFilled([
            new Piece(0, ramp, slope / 2, slope),
            new Piece(ramp, length - (2 * ramp), 1, 0),
            new Piece(length - ramp, ramp, slope * (ramp - 0.5), -slope),
        ]);
    }

    /// <summary>One minus each weight: what a tapered deletion leaves.</summary>
    public Taper Complement() => OfFilled(Pieces.Select(piece => piece with { First = 1 - piece.First, Slope = -piece.Slope }));

    /// <summary>The first weights only, for a block that is cut to fit.</summary>
    public Taper Cut(int length) =>
        Pieces is [{ First: 1, Slope: 0 }]
            ? Flat(length)
            : OfFilled(Pieces.Select(piece => piece with { Length = Math.Min(piece.Length, length - piece.Offset) }));

    public void CopyTo(Span<double> weights)
    {
        foreach (Piece piece in Pieces)
        {
            for (int t = 0; t < piece.Length; t++)
            {
                weights[piece.Offset + t] = piece.First + (piece.Slope * t);
            }
        }
    }

    private static Taper OfFilled(IEnumerable<Piece> pieces) => new([.. pieces.Where(piece => piece.Length > 0)]);

    /// <summary>The weights First, First + Slope, ... at Length places from Offset.</summary>
    internal readonly record struct Piece(int Offset, int Length, double First, double Slope);
}
