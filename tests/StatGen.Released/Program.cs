using Released;

if (args is ["--record"])
{
    PinRecord.Write(Console.Out);
    return;
}

StatisticCalls.Run();
ResamplingCalls.Run();
ModelCalls.Run();
RobustCalls.Run();
HypothesisCalls.Run();
StudyCalls.Run();
ClusterCalls.Run();
Console.WriteLine("The program written against the release still works.");
