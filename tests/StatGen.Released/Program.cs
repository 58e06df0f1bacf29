using Released;

if (args is ["--record"])
{
    PinRecord.Write(Console.Out);
    return;
}

if (args is ["--summaries", var folder])
{
    StoredSummaries.Write(folder);
    return;
}

StatisticCalls.Run();
ResamplingCalls.Run();
ModelCalls.Run();
RobustCalls.Run();
HypothesisCalls.Run();
StudyCalls.Run();
ClusterCalls.Run();
DataCalls.Run();
GeneratedCodeCalls.Run();
ForecastCalls.Run();
RegressionCalls.Run();
ResultCalls.Run();
ReportCalls.Run();
CancellableCalls.Run();
Console.WriteLine("The program written against the release still works.");
