#!/usr/bin/env bash
# Measures what 200 statistics add to a build, and checks a Native AOT publish of a sample that also stores its result, which needs clang and zlib.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

dotnet build -c Release -v quiet "$root/src/StatGen" >/dev/null
cat >"$work/Many.csproj" <<PROJECT
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings></PropertyGroup>
  <ItemGroup>
    <Reference Include="$root/src/StatGen/bin/Release/net10.0/StatGen.dll" />
    <Analyzer Include="$root/generators/StatGen.Generator/bin/Release/netstandard2.0/StatGen.Generator.dll" />
  </ItemGroup>
</Project>
PROJECT

# Prints the median milliseconds of five builds of 200 methods, each with this attribute, after one that warms the compiler up.
build_time() {
  for round in 0 1 2 3 4 5; do
    {
      echo "using StatGen; public static partial class Stats {"
      for i in $(seq 200); do
        echo "$1 public static double S$i(Empirical f) { double m = f.Mean(x => x[0] * $i + $round);"
        echo "  return f.Covariance(x => x[0], x => x[1]) / f.Mean(x => Math.Abs(x[1] - m)); }"
      done
      echo "}"
    } >"$work/Stats.cs"
    start=$(date +%s%N)
    dotnet build -v quiet "$work" >/dev/null
    [ "$round" = 0 ] || echo $((($(date +%s%N) - start) / 1000000))
  done | sort -n | sed -n 3p
}

plain=$(build_time "")
marked=$(build_time "[Statistic(Dimension = 2)]")
echo "200 methods build in $plain ms, and as statistics in $marked ms."

cp -r "$root/samples/TwoStrategies/Program.cs" "$root/data/stock-indices.csv" "$work"
rm "$work/Stats.cs" "$work/Many.csproj"
cat >"$work/Native.csproj" <<PROJECT
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings>
    <InvariantGlobalization>true</InvariantGlobalization><PublishAot>true</PublishAot>
  </PropertyGroup>
  <ItemGroup>
    <None Update="stock-indices.csv" CopyToOutputDirectory="Always" />
    <ProjectReference Include="$root/src/StatGen/StatGen.csproj" />
    <Analyzer Include="$root/generators/StatGen.Generator/bin/Release/netstandard2.0/StatGen.Generator.dll" />
  </ItemGroup>
</Project>
PROJECT
dotnet publish -v quiet -warnaserror "$work" -o "$work/native"
diff <("$work/native/Native") <(dotnet run -c Release --project "$root/samples/TwoStrategies")
echo "Native AOT publishes with no warnings, and prints the same."
