namespace StatGen;

/// <summary>A statistic has asked a stream for what only the windows themselves could give.</summary>
/// <param name="reason">In words that can follow "because".</param>
internal sealed class NeedOfWindows(string reason) : InvalidOperationException($"The statistic cannot be streamed, because {reason}.")
{
    public const string Span = "it takes a span of all the values. Write it with the verbs of an Empirical";
    public const string Fit = "it is fitted by going through all the rows again and again";
    public const string Lambda = "it is a lambda, whose verbs the generator has not seen. Move it into a method marked [Statistic]";
    public const string AsWritten = "the generator left one of its verb calls as written. The comment in its generated code says why";
    public const string OneByOne = "it reads the windows one by one. Write it with verbs, such as Mean";
    public const string Ranks = "the rank of a window is not known until all the rows are";
    public const string Pairs = "a mean over pairs sets each window beside all the later ones";
    public const string Path = "a drawdown follows the order of all the rows";
    public const string SubsetCount = "it asks a subset for its Count. Use Share";

    public const string Loop =
        "one of its kernels is not known until all the rows are: it uses an earlier result, and not as a small polynomial under a moment, "
        + "or it reads something that may change. The comment in its generated code names the call";

    public string Reason => reason;
}
