using System.Text;

namespace StatGen.Cli.Tests;

/// <summary>Damaged files under random flags give data or a clear error. STATGEN_FUZZ_ROUNDS sets a longer run.</summary>
public sealed class FuzzTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("STATGEN_FUZZ_ROUNDS"), out int rounds)
        ? rounds
        : 1500;

    private static readonly string[] Pieces =
    [
        .. "\n|\n\n|\r|\"|,|;|\t| |# |-|.|%|K|NA|-99.99|1e308|-1e308|1e-320|0|Total|year|month|date|x|\0|\uFEFF|é|-----\n|sep=;\n".Split(
            '|'
        ),
        .. "9999-12-31|0001-01-01|2020-02-30|2020Q5|2999W53|202013|01/02/2020|1600000000|2020-01-01T00:00+14:00|12:30".Split('|'),
        .. "{|}|[|]|{}|[]|null|true|NaN|-Infinity|\"x\":|\"x\":1|\"\\uD800\"|\"\":{\"\":0}|/*|//|29.6*|2020S03".Split('|'),
    ];

    private static readonly string[] Flags =
    [
        .. "-c 1|-c 2|-c 3|-c Aland|-c A|--transpose|--reverse|--gaps drop|--gaps keep|--missing -99.99|--missing x".Split('|'),
        .. "--skip 3-|--skip -2|--skip-blank|--where 2=AAA|--from 2020-03|--to 2005|--frequency monthly|--dates 1|--dates 2".Split('|'),
        .. "--no-header|--header 2|--dates none|-c x|--entry data".Split('|'),
        .. "--row-names|--delimiter space|--delimiter none|--decimal comma|--date-order day-first|--sheet 2".Split('|'),
    ];

    [Theory]
    [InlineData("files", "*")]
    [InlineData("files/twins", "*")]
    [InlineData("files/twins", "*.json*")]
    public async Task TheReaderGivesDataOrAClearError(string folder, string pattern)
    {
        IEnumerable<string> paths = Directory
            .GetFiles(Path.Combine(AppContext.BaseDirectory, folder), pattern)
            .Where(path => Path.GetExtension(path) is not (".md" or ".py"));
        byte[][] files = [.. paths.Order(StringComparer.Ordinal).Select(File.ReadAllBytes)];
        files = [.. files, FormatTests.Gzip(files[^1]), FormatTests.Zip(files[^1], ["a.csv"])];
        int answers = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            byte[] bytes = Damage(files[seed % files.Length], random);
            string flags = string.Join(' ', random.GetItems(Flags, random.Next(4)).DistinctBy(flag => flag.Split(' ')[0]));
            Exception? error = await Record.ExceptionAsync(() => Task.Run(() => Read(bytes, flags)).WaitAsync(TimeSpan.FromMinutes(1)));
            Assert.True(error is null or Failure { Message.Length: > 10 and < 2000 }, $"Seed {seed}, {flags}: {error}");
            answers += error is null ? 1 : 0;
        }

        Assert.InRange(answers, Rounds / 25, Rounds / 2);
    }

    private static void Read(byte[] bytes, string flags)
    {
        string[] words = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] names = words.Contains("-c") ? [words[Array.IndexOf(words, "-c") + 1]] : [];
        ReadSettings settings = ReadFlags.Read(new Arguments(AllCommands.Parse(["bootstrap", "file", .. words])), names);
        var file = new DataFile(new InputFile("data", bytes), settings with { CanKeepGaps = true });
        DataSet data = file.Read(file.Columns.Choose(names, 1)).Apply(bytes.Length % 2 == 0 ? Transform.None : Transform.Difference);

        Assert.All(data.Columns[0].Values, value =>
            Assert.True(double.IsFinite(value) || (double.IsNaN(value) && settings.Gaps == GapRule.Keep))
        );
        Assert.Equal(data.Rows, data.Time?.Times.Length ?? data.Rows);
        Assert.NotEmpty(data.Settings());
        Assert.All(new TimeAxis(data.Time, 3).Scale(0, data.Rows + 2).Labels(), label => Assert.DoesNotContain("NaN", label));
    }

    private static byte[] Damage(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        bool isText = new InputFile("", original).Format == FileFormat.Text;
        for (int edits = random.Next(5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            int length = Math.Min(bytes.Count - at, 1 + random.Next(random.Next(2) == 0 ? 4 : 60));

            // A binary file whose parts have moved is refused at once, so mostly its bytes are only changed.
            switch (isText || random.Next(8) == 0 ? random.Next(6) : 0)
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes[at..(at + length)]);
                    break;
                case 3:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                default:
                    ReplaceCell(bytes, at, random);
                    break;
            }
        }

        return [.. bytes];
    }

    private static void ReplaceCell(List<byte> bytes, int at, Random random)
    {
        int start = bytes.FindLastIndex(at, IsEdge) + 1;
        int end = bytes.FindIndex(start, IsEdge);
        bytes.RemoveRange(start, (end < 0 ? bytes.Count : end) - start);
        bytes.InsertRange(start, Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]));

        static bool IsEdge(byte letter) => (char)letter is ',' or ' ' or '\n' or ':' or '}';
    }
}
