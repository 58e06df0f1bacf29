using Microsoft.Data.Analysis;
using StatGen;

// The quarterly approval ratings of the presidents of the United States. Six are missing.
string path = Path.Combine(AppContext.BaseDirectory, "presidents.csv");
DataFrame frame = DataFrame.LoadCsv(path, dataTypes: [typeof(double), typeof(double)]);

// A column is a sequence of double?, in which null marks a gap.
Series approval = Series.WithGaps(frame.Columns.GetDoubleColumn("approval"));
Console.WriteLine(BuiltIn.Mean.Bootstrap(approval, new() { Seed = 1 }));
Console.WriteLine(BuiltIn.Autocorrelation(1).Bootstrap(approval, new() { Seed = 1 }));
