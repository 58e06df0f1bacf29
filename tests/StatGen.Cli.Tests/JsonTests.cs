using System.Text;
using System.Text.Json;

namespace StatGen.Cli.Tests;

/// <summary>To spare escapes, the cases have ' in place of the double quote.</summary>
public sealed class JsonTests : IDisposable
{
    private readonly InProcess _tool = new();

    public void Dispose() => _tool.Dispose();

    /// <summary>In each, the values are 1, 2 and 6.</summary>
    [Theory]
    [InlineData("{'x':1}\n{'x':2}\n{'x':6}\n", "")]
    [InlineData("\uFEFF\r\n{ 'x': 1.000 }\r\n\r\n{'x':2.000}\r\n{'x':6.000}", "--decimal comma")]
    [InlineData("{\n 'x': 1\n}\n{\n 'x': 2\n}{'x':0.6e1}", "")]
    [InlineData("// made up\n[{'x':1},/* late */{'x':2},{'x':6,},]", "")]
    [InlineData("[1, 2, 6]", "")]
    [InlineData("```json\n[{'x':1},{'x':2},{'x':6}]\n```\n", "")]
    [InlineData("Started at noon\n{'x':1}\n{'x':2}\n{'x':6}\n", "--skip 1")]
    [InlineData("{'count':3,'page':{'rows':[{'x':'1'},{'x':'2'},{'x':'6'}]},'tags':['a']}", "")]
    [InlineData("{'a':[{'x':9},{'x':9}],'b':[{'x':1},{'x':2},{'x':6}]}", "--entry b")]
    [InlineData("{'x':1,'y':9}\n{'y':8,'x':2}\n{'z':'new','x':6}\n", "-c x")]
    [InlineData("{'bid':{'x':1},'ask':{'x':9}}\n{'bid':{'x':2},'ask':null}\n{'bid':{'x':6}}\n", "-c bid.x")]
    [InlineData("{'x':1,'note':'NaN \\' \\t#'}\n{'x':NaN}\n{'x':2}\n{'x':null}\n{}\n{'x':6,'y':[-Infinity]}\n", "--gaps drop")]
    [InlineData("{'type':'start'}\n{'type':'p','x':1}\n{'type':'p','x':2}\n{'type':'q','x':9}\n{'type':'p','x':6}", "--where type=p")]
    [InlineData("{'ok':true,'x':1}\n{'ok':false,'x':9}\n{'ok':true,'x':2}\n{'ok':true,'x':6}", "--where ok=true")]
    [InlineData("{'status':'200','x':1}\n{'status':'404','x':2}\n{'status':'200','x':6}", "")]
    [InlineData(
        "[{'id':9007199254740993,'x':1},{'id':9007199254740992,'x':9},{'id':9007199254740993,'x':5}]",
        "--where id=9007199254740993"
    )]
    public void RecordsOfEachShapeGiveTheirMean(string json, string flags) => Assert.Equal(3, Mean(json, flags), 1e-12);

    [Theory]
    [InlineData("{'x':1}\n\n{'x':2}\n{'x':6}\n{'x':7", "Line 5", "--skip 5")]
    [InlineData("{'x':1}\n{'x':7,\n{'x':2}\n{'x':6}\n", "Line 2", "--skip 2")]
    [InlineData("{'x':7\n{'x':1}\n{'x':2}\n{'x':6}\n", "Line 1", "--skip 1")]
    [InlineData("{'x':1}\nstopped\n{'x':2}\n{'x':6}\n", "Line 2", "--skip 2")]
    [InlineData("[{'x':1},{'x':'slow'},{'x':2},{'x':6}]", "Record 2, column 1 (\"x\") holds \"slow\"", "--skip 2")]
    [InlineData("{'x':1}\n\n{'y':'a'}\n{'x':2}\n{'x':6}\n", "Line 3, column 1 (\"x\") is empty", "--gaps drop")]
    public void AFaultIsNamedWithAdviceThatIsRight(string json, string cause, string advice)
    {
        string message = InProcess.Refusal("bootstrap", Write(json));
        Assert.Contains(cause, message);
        Assert.Contains(advice, message);
        Assert.Equal(3, Mean(json, advice), 1e-12);
    }

    [Theory]
    [InlineData("[{'x':1},{'x':2},{'x':6}", "", "is not JSON")]
    [InlineData("[{'x':1},{'x':2}]\n[{'x':6}]", "", "Line 2 of data is not JSON")]
    [InlineData("{'x':1}\n{'x':2,'x':5}\n", "", "Line 2 of data has the key \"x\" twice")]
    [InlineData("{'x':1}\n{'x':Infinity}\n{'x':2}", "--gaps drop", "not a finite number")]
    [InlineData("{'x':1}\n{'x':1e999}\n{'x':2}", "--gaps drop", "not a finite number")]
    [InlineData("{'x':1}\n{'x':[2]}\n{'x':6}", "--gaps drop", "holds \"a list\"")]
    [InlineData("{'x':1}\n{'x':{'value':2}}\n{'x':6}", "-c x", "Line 2, column 1 (\"x\") is empty")]
    [InlineData("{'x':[1,2]}\n{'x':[6]}", "-c x", "holds lists")]
    [InlineData("{'x':{'0':1,'1':2}}", "", "orient=\"records\"")]
    [InlineData("[[1,2],[3,4]]", "", "Record 1 of data is no object")]
    [InlineData("[]", "", "has no rows")]
    [InlineData("{'x':'a'}\n{'x':'b'}", "", "no column of numbers")]
    [InlineData("{'x':1}\n{'x':2}", "--transpose", "is JSON")]
    public void WhatIsNoTableIsRefused(string json, string flags, string message) =>
        Assert.Contains(message, InProcess.Refusal("bootstrap", Write(json), flags));

    [Theory]
    [InlineData("[kg]\n1\n2\n6\n")]
    [InlineData("[1] made up\nx\n1\n2\n6\n")]
    [InlineData("{x}\n1\n2\n6\n")]
    public void AHeadingInBracketsIsNoJson(string text) => Assert.Equal(3, Mean(text, "-c 1 --header " + (text[1] == '1' ? 2 : 1)));

    [Fact]
    public void TheLimitOfALineHoldsForEachRecord()
    {
        string records = string.Join(',', Enumerable.Range(0, 3000).Select(row => $"{{'x':{row % 7},'pad':'{new string('a', 400)}'}}"));
        JsonElement packed = InProcess.Run("bootstrap", _tool.Write(FormatTests.Gzip(File.ReadAllBytes(Write($"[{records}]")))));
        Assert.Equal(3000, packed.Number("rows"));

        Assert.Contains("Record 2 of data is longer than the limit of 1 MiB", Refusal($"[{{'x':1}},{{'y':[{records}]}}]"));
        Assert.Contains(
            "10,000 different keys",
            Refusal($"[{{{string.Join(',', Enumerable.Range(0, 10_001).Select(key => $"'{key}':1"))}}}]")
        );
        Assert.Contains("depth of 64", Refusal($"[{string.Concat(Enumerable.Repeat("{'a':", 100_000))}"));
        Assert.Contains("10,000,000 rows", Refusal(new StringBuilder().Insert(0, "{}\n", DataFile.MaxRows + 1).ToString()));

        string Refusal(string json) => InProcess.Refusal("bootstrap", Write(json));
    }

    private string Write(string json) => _tool.Write(json.Replace('\'', '"'));

    private double Mean(string json, string flags) => InProcess.Run("bootstrap", Write(json), flags).Number("estimate");
}
