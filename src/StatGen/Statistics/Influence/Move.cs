namespace StatGen;

/// <summary>An amount that is added to the value of one verb call. Calls are numbered in the order made.</summary>
internal readonly record struct Move(int Call, double Amount);
