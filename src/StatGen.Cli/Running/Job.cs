using System.Runtime.InteropServices;
using Spectre.Console;

namespace StatGen.Cli;

/// <summary>
/// Runs work on another thread while this one draws the progress bar and waits for Ctrl-C. So the tool stops at once even
/// where the work cannot, as when it waits for standard input.
/// </summary>
internal sealed class Job : IDisposable, IProgress<double>
{
    private static readonly TimeSpan QuietStart = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Redraw = TimeSpan.FromMilliseconds(100);

    private readonly CancellationTokenSource _interruption = new();
    private readonly PosixSignalRegistration[] _signals;
    private double _done = double.NaN;
    private long _rows;

    public Job() =>
        _signals = Array.ConvertAll([PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP], signal =>
            PosixSignalRegistration.Create(signal, Interrupt)
        );

    public CancellationToken Interruption => _interruption.Token;

    private static bool HasTerminal => !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    private bool KnowsShare => !double.IsNaN(Volatile.Read(ref _done));

    public T Run<T>(string description, Func<T> work)
    {
        Task<T> task = Task.Factory.StartNew(work, Interruption, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        // The bar waits for the first report, to keep clear of someone who is typing the data.
        while (!Ends(task, QuietStart))
        {
            if (HasTerminal && (KnowsShare || Volatile.Read(ref _rows) > 0))
            {
                ShowProgress(description, task);
            }
        }

        Interruption.ThrowIfCancellationRequested();
        return task.GetAwaiter().GetResult();
    }

    public void Report(double value) => Volatile.Write(ref _done, value);

    /// <summary>Shows the rows that a stream has given so far, which is all that can be told of a pipe.</summary>
    public void ReportRows(long rows) => Volatile.Write(ref _rows, rows);

    /// <summary>The progress of one of several equal parts of the work.</summary>
    public IProgress<double> Part(int index, int count) => new Share(this, index, count);

    public void Dispose()
    {
        Array.ForEach(_signals, signal => signal.Dispose());
        _interruption.Dispose();
    }

    private void Interrupt(PosixSignalContext signal)
    {
        // A second signal ends the process as usual.
        signal.Cancel = !_interruption.IsCancellationRequested;
        _interruption.Cancel();
    }

    private bool Ends(Task task, TimeSpan patience) =>
        WaitHandle.WaitAny([((IAsyncResult)task).AsyncWaitHandle, Interruption.WaitHandle], patience) != WaitHandle.WaitTimeout;

    private void ShowProgress(string description, Task task)
    {
        // Left to itself, the library would look at standard input and output, which may well be pipes.
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
            Ansi = OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };
        ProgressColumn[] measures = KnowsShare ? [new PercentageColumn(), new RemainingTimeColumn()] : [new ElapsedTimeColumn()];
        AnsiConsole
            .Create(settings)
            .Progress()
            .AutoClear(true)
            .Columns([new TaskDescriptionColumn(), new ProgressBarColumn(), .. measures])
            .Start(context =>
            {
                ProgressTask bar = context.AddTask(description, maxValue: 1);
                do
                {
                    long rows = Volatile.Read(ref _rows);
                    bar.Description = rows == 0 ? description : $"{description}, {Words.Count(rows, "row")}";
                    bar.IsIndeterminate = !KnowsShare;
                    bar.Value = KnowsShare ? Volatile.Read(ref _done) : 0;
                } while (!Ends(task, Redraw));
            });
    }

    private sealed class Share(Job job, int index, int count) : IProgress<double>
    {
        public void Report(double value) => job.Report((index + value) / count);
    }
}
