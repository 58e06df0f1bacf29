namespace StatGen.Orleans;

/// <summary>Reads one piece of a series on a silo, such as a file or a day of a database, and adds its rows in time order.</summary>
/// <remarks>
/// It runs on a thread of its own, so it may block, and several pieces are read at once. Any silo may be asked for any piece, and again if
/// a silo is lost, so a piece must give the same rows each time.
/// </remarks>
/// <param name="piece">The name that the client gave for it.</param>
/// <param name="rows">An empty accumulator of the job's statistic.</param>
/// <param name="cancellation">Set when the job has ended, so that the rest of the piece is of no use.</param>
public delegate void PieceReader(string piece, RowAccumulator rows, CancellationToken cancellation);
