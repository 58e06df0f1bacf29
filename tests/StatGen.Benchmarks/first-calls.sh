#!/usr/bin/env bash
# Times the first calls of this checkout turn about with those of a revision: by default d90fa39, which is 0.1.0.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir "$work/revision"
git -C "$root" archive "${1:-d90fa39}" | tar -x -C "$work/revision"

# Builds the timing program, under the first name, against the tree that is named second.
build() {
  mkdir "$work/$1"
  cp "$here"/{FirstCall,Timing,Workloads}.cs "$work/$1"
  echo 'StatGen.Benchmarks.FirstCall.Run(args[1..]);' >"$work/$1/Program.cs"
  cat >"$work/$1/Timed.csproj" <<PROJECT
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings>
    <InvariantGlobalization>true</InvariantGlobalization>
  </PropertyGroup>
  <ItemGroup>
    <ProjectReference Include="$2/src/StatGen/StatGen.csproj" />
    <ProjectReference Include="$2/generators/StatGen.Generator/StatGen.Generator.csproj" OutputItemType="Analyzer" ReferenceOutputAssembly="false" />
  </ItemGroup>
</Project>
PROJECT
  dotnet build -c Release -v quiet "$work/$1" -p:RunAnalyzers=false >/dev/null
}

build old "$work/revision"
build new "$root"
for avx512 in 1 0; do
  echo "DOTNET_EnableAVX512=$avx512; in brackets, the ratio to the revision"
  DOTNET_EnableAVX512=$avx512 "$work/new/bin/Release/net10.0/Timed" first-calls "$work/old/bin/Release/net10.0/Timed"
done
