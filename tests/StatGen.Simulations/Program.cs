using System.Reflection;
using StatGen.Simulations;

// Studies that are too long for the unit tests. Each is a method marked [Simulation], and prints its tables as Markdown.
var simulations = (
    from type in Assembly.GetExecutingAssembly().GetTypes()
    from method in type.GetMethods(BindingFlags.Public | BindingFlags.Static)
    let simulation = method.GetCustomAttribute<SimulationAttribute>()
    where simulation is not null
    orderby simulation.Command
    select (simulation.Command, simulation.Description, Run: method.CreateDelegate<Action<int?>>())
).ToList();

int series = 0;
if (
    args.Length is not (1 or 2)
    || simulations.Find(simulation => simulation.Command == args[0]).Run is not { } run
    || (args.Length == 2 && !(int.TryParse(args[1], out series) && series > 0))
)
{
    Console.Error.WriteLine("Usage: dotnet run -c Release --project tests/StatGen.Simulations -- COMMAND [SERIES A CELL]");
    simulations.ForEach(simulation => Console.Error.WriteLine($"  {simulation.Command, -20}{simulation.Description}"));
    return 2;
}

run(args.Length == 2 ? series : null);
return Environment.ExitCode;
