namespace JsspMopso;

/// <summary>Working time that a machine needs between two consecutive operations. It may run before the second job arrives.</summary>
/// <param name="From">The earlier operation's family.</param>
/// <param name="To">The later operation's family.</param>
/// <param name="Duration">The working time, in ticks.</param>
public readonly record struct Setup(string From, string To, long Duration);
