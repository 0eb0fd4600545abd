namespace JsspMopso;

/// <summary>An order of two operations that no search may change, and the elapsed time from the end of one to the start of the other.</summary>
internal readonly record struct Arc(int From, int To, long Lag);
