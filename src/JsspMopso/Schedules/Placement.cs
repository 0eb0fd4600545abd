namespace JsspMopso;

/// <summary>Where and when one step runs, by name: the form in which schedules are saved, checked and carried between shops.</summary>
/// <param name="Job">The job's name.</param>
/// <param name="Step">The step's place in the route, from 0.</param>
/// <param name="Machine">The machine's name.</param>
/// <param name="Start">The first tick of work.</param>
/// <param name="End">The tick after the last tick of work.</param>
public readonly record struct Placement(string Job, int Step, string Machine, long Start, long End);
