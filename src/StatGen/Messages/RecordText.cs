using System.Globalization;
using System.Text;

namespace StatGen;

/// <summary>The text that the compiler gives a record, with numbers that read the same in every culture.</summary>
internal static class RecordText
{
    /// <summary>The compiler's <c>PrintMembers</c> takes no culture, so the current one is set aside while it runs.</summary>
    public static string Of(string name, Func<StringBuilder, bool> printMembers)
    {
        CultureInfo culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            var members = new StringBuilder();
            printMembers(members);
            return $"{name} {{ {members} }}";
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }
}
