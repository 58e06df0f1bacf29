namespace StatGen.Tests;

internal static class SteadyState
{
    /// <summary>
    /// The first call fills the pool. A collection that another test causes may empty it, so one clean round of three passes.
    /// </summary>
    public static void AllocatesNothing(Action action)
    {
        action();
        Assert.Equal(
            0,
            Enumerable
                .Range(0, 3)
                .Min(_ =>
                {
                    long before = GC.GetAllocatedBytesForCurrentThread();
                    for (int i = 0; i < 10; i++)
                    {
                        action();
                    }

                    return GC.GetAllocatedBytesForCurrentThread() - before;
                })
        );
    }
}
