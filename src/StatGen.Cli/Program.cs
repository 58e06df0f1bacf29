using System.CommandLine;

return new RootCommand("Standard errors and intervals for dependent data.").Parse(args).Invoke();
