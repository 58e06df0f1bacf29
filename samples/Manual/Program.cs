using System.Reflection;

// The code that the manual shows. Each page has a class with a Run method; name some to run only those.
foreach (Type page in Assembly.GetExecutingAssembly().GetTypes().OrderBy(type => type.Name, StringComparer.Ordinal))
{
    if (
        page.GetMethod("Run", BindingFlags.Public | BindingFlags.Static)?.CreateDelegate<Action>() is { } run
        && (args.Length == 0 || args.Contains(page.Name))
    )
    {
        Console.WriteLine($"== {page.Name}");
        run();
        Console.WriteLine();
    }
}
