using System.Globalization;

namespace StatGen;

/// <summary>What is made by a call, and stands in a <see cref="Phrase"/> as that call.</summary>
internal interface IHasCall
{
    Call Call { get; }
}

/// <summary>One argument of a <see cref="Call"/>.</summary>
/// <param name="Name">The parameter's.</param>
/// <param name="Value">A number, a switch, a choice, or a value that compares and prints itself.</param>
/// <param name="Default">The value at which it is left out.</param>
internal sealed record CallArgument(string Name, object? Value, object? Default = null)
{
    /// <summary>Whether it is written with its name even where its place would tell.</summary>
    public bool IsNamed { get; init; }

    public bool IsGiven => !Equals(Value, Default);

    public string Literal =>
        Value switch
        {
            Enum member => $"{member.GetType().Name}.{member}",
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(Value, CultureInfo.InvariantCulture) ?? "",
        };
}

/// <summary>The user's own code as an argument. It has no literal, so a name stands for it.</summary>
internal sealed record CodeValue(object Code, string Name)
{
    public override string ToString() => Name;
}

/// <summary>The call that makes a scheme, a deletion, subsamples or a built-in statistic, as values.</summary>
internal sealed record Call(string Name, params CallArgument[] Arguments) : Mention
{
    /// <summary>A further call on what this one makes.</summary>
    public Call? Then { get; init; }

    /// <summary>The first argument of a type; null where there is none.</summary>
    public T? ValueOf<T>()
        where T : class => Arguments.Select(argument => argument.Value).OfType<T>().FirstOrDefault();

    public bool Equals(Call? other) => Name == other?.Name && Arguments.SequenceEqual(other.Arguments) && Then == other.Then;

    public override int GetHashCode() => Arguments.Aggregate(HashCode.Combine(Name, Then), HashCode.Combine);

    /// <summary>As one would type it: arguments at their defaults are left out, and those after them are named.</summary>
    public override string ToString()
    {
        int placed = Arguments.TakeWhile(argument => argument is { IsGiven: true, IsNamed: false }).Count();
        IEnumerable<string> written =
        [
            .. Arguments.Take(placed).Select(argument => argument.Literal),
            .. Arguments.Skip(placed).Where(argument => argument.IsGiven).Select(argument => $"{argument.Name}: {argument.Literal}"),
        ];
        string call = $"{Name}({string.Join(", ", written)})";
        return Then is null ? call : $"{call}.{Then}";
    }
}
