// From the repository's root:
//   dotnet publish src/StatGen -o samples/FSharp/bin
//   dotnet fsi samples/FSharp/sunspots.fsx
#I "bin"
#r "MathNet.Numerics.dll"
#r "StatGen.dll"

open System
open System.IO
open StatGen

let sunspots =
    File.ReadLines(Path.Combine(__SOURCE_DIRECTORY__, "../../data/sunspots.csv"))
    |> Seq.skip 1
    |> Seq.map (fun line -> float (line.Split(',')[1]))

let series = Series.From sunspots
let options = ResamplingOptions(Seed = Nullable 1L)
printfn "%O" (BuiltIn.Median.Bootstrap(series, Scheme.CircularBlock(), options))

let older = Kernel(fun x -> x[0])
let newer = Kernel(fun x -> x[1])

let meanAndLag1 =
    WindowOutputs(fun f result ->
        result[0] <- f.Mean older
        result[1] <- f.Covariance(older, newer) / f.Variance older)

let statistic = VectorStatistic.FromWindows(meanAndLag1, "Mean", "Lag1").WithDimension 2
printfn "%O" (statistic.Bootstrap(series, Scheme.CircularBlock(), options))

let peaks = Scheme.Stationary(22.0).Draw(series, options) |> Seq.map (fun path -> path.Column(0).ToArray() |> Array.take 11 |> Array.max)
printfn "The highest of eleven years is %.0f on average." (Seq.average peaks)
