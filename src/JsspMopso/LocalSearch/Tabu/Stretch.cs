using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The longest paths through consecutive operations on a machine, by how they enter and leave.</summary>
/// <remarks>Two stretches join in constant time, so a move is estimated in constant time however far it goes.</remarks>
/// <param name="Work">In along the machine, out along the machine.</param>
/// <param name="Entry">In by a job, heads included; out along the machine.</param>
/// <param name="Exit">In along the machine; out by a job, tails included.</param>
/// <param name="Through">In by a job and out by a job.</param>
internal readonly record struct Stretch(long Work, long Entry, long Exit, long Through)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stretch Of(long jobHead, long duration, long jobTail) => new(duration, jobHead + duration, duration + jobTail, jobHead + duration + jobTail);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stretch Then(Stretch next) => new(
        Work + next.Work,
        Timing.Max(Entry + next.Work, next.Entry),
        Timing.Max(Exit, Work + next.Exit),
        Timing.Max(Timing.Max(Through, next.Through), Entry + next.Exit));

    /// <summary>The stretch with a setup in front, which only paths that come along the machine must wait for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stretch After(long setup) => new(setup + Work, Entry, setup + Exit, Through);

    /// <summary>The longest path through the stretch, given what comes before and after it on the machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Longest(long machineHead, long machineTail) =>
        Timing.Max(Timing.Max(machineHead + Work, Entry) + machineTail, Timing.Max(machineHead + Exit, Through));
}
