using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Orleans.Configuration;

namespace StatGen.Orleans;

/// <summary>How many values one message may carry.</summary>
internal static class MessageRoom
{
    /// <summary>Half a megabyte, which is brief enough not to hold up other messages.</summary>
    public const int MostValues = 1 << 16;

    /// <summary>Twice what a value takes, which leaves room for all else in a message.</summary>
    private const int BytesForAValue = 16;

    /// <summary>Under the <c>MaxMessageBodySize</c> of a silo or a client.</summary>
    public static int Of<TOptions>(IServiceProvider? services)
        where TOptions : MessagingOptions
    {
        int bytes = services?.GetService<IOptions<TOptions>>()?.Value.MaxMessageBodySize ?? int.MaxValue;
        return Math.Clamp(bytes / BytesForAValue, 1, MostValues);
    }
}
