using CsCheck;

namespace StatGen.Tests;

internal static class Property
{
    /// <summary>Checks the same cases on every run. CsCheck's own seed fixes only the first.</summary>
    public static void Holds<T>(this Gen<T> cases, Action<T> assert, int count = 100)
    {
        var random = new PCG(stream: 1, seed: 2026);
        for (int i = 0; i < count; i++)
        {
            assert(cases.Generate(random, null, out _));
        }
    }
}
