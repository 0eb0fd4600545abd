namespace JsspMopso;

/// <summary>The places in the order that a move has disturbed. No head before the first has changed, and no tail after the last.</summary>
internal readonly record struct Relinking(int FirstPlace, int LastPlace);
