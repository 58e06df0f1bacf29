namespace StatGen.Models;

/// <summary>Chooses the quickest filter for the gaps of a series. All give the same results.</summary>
internal static class ArimaFilters
{
    public static IWhitener Whitener(ArimaData data, ArimaOrders orders, CancellationToken cancellation) =>
        data.Gaps.Length switch
        {
            0 => new CompleteWhitener(data, orders, cancellation),
            var gaps when FewGapsFilter.Suits(orders, gaps) => new FewGapsWhitener(data, orders, cancellation),
            _ => new GapWhitener(data, orders, cancellation),
        };

    public static IContinuation Continuation(ArimaData data, ArimaOrders orders, CancellationToken cancellation) =>
        data.Gaps.Length switch
        {
            0 => new CompleteContinuation(orders),
            var gaps when FewGapsFilter.Suits(orders, gaps) => new FewGapsContinuation(data, orders),
            _ => new GapContinuation(orders, cancellation),
        };
}
