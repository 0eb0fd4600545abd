using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The one answer to "when can this operation start and end here?", for decoders and local search alike.</summary>
internal static class Timing
{
    /// <summary>Earlier than any real time, yet safe to add to itself.</summary>
    public const long Never = long.MinValue / 4;

    /// <summary>The maximum without a branch, which in the search's loops would be mispredicted half the time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long a, long b)
    {
        long difference = a - b;
        return a - (difference & (difference >> 63));
    }

    /// <summary>The end of an operation in a shop with <see cref="Shop.HasPlainTiming"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long PlainEnd(long jobReady, long machineFree, long duration) => Max(jobReady, machineFree) + duration;

    /// <summary>When a machine that ended an operation at <paramref name="free"/> has been set up for <paramref name="next"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long MachineReady(long free, int previousSetupKey, MachineOption next)
    {
        if (!next.OccupiesMachine)
            return Never;
        long setup = SetupTime(previousSetupKey, next);
        return setup == 0 ? free : next.Calendar?.EndOfPausable(free, setup) ?? free + setup;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long SetupTime(int previousSetupKey, MachineOption next) =>
        next.SetupKey == SetupTable.NoFamily ? 0 : next.Machine.SetupTable![previousSetupKey, next.SetupKey];

    /// <summary>The earliest end of an operation whose job and machine are both ready at <paramref name="ready"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long End(long ready, MachineOption option) => option.Calendar switch
    {
        null => ready + option.Duration,
        var calendar when option.Pausable => calendar.EndOfPausable(ready, option.Duration),
        var calendar => calendar.EndOfUnpausable(ready, option.Duration),
    };

    /// <summary>The start that belongs to an end. The search keeps only ends.</summary>
    public static long Start(long end, MachineOption option) => option.Calendar?.StartOf(end, option.Duration) ?? end - option.Duration;
}
