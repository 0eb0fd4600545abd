namespace JsspMopso;

/// <summary>The setup before an operation, with its times.</summary>
/// <param name="Operation">The operation that it is for.</param>
/// <param name="Setter">Who does it, or null on a machine without <see cref="Machine.Setters"/>.</param>
/// <param name="Start">The first tick of work.</param>
/// <param name="End">When it is done. Without a setter that is as the operation starts; with one, it may be sooner.</param>
public readonly record struct ScheduledSetup(Operation Operation, Resource? Setter, long Start, long End);
