using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>What is added to a head or tail in one machine's working time to give it in another's, and for which values that is so.</summary>
/// <remarks>The default holds for no value.</remarks>
internal readonly record struct Lag(long Amount, long First, ulong Count)
{
    /// <summary>The same amount, to be worked out again at each use.</summary>
    public Lag Once => this with { Count = 0 };

    /// <summary>From the end of a job's step to when its next step could start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lag Forward(WorkCalendar? from, long end, long wait, WorkCalendar? to)
    {
        var (work, room) = Convert(from, end - 1, wait + 1, to);
        return new Lag(work - end, end - room.Back, (ulong)(room.Back + room.Ahead + 1));
    }

    /// <summary>From the tail of a job's step to the latest end of the step before, negated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lag Backward(WorkCalendar? from, long tail, long wait, WorkCalendar? to)
    {
        var (work, room) = Convert(from, -tail, -wait, to);
        return new Lag(-work - tail, tail - room.Ahead, (ulong)(room.Back + room.Ahead + 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HoldsAt(long value) => (ulong)(value - First) < Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (long Work, Room Room) Convert(WorkCalendar? from, long tick, long elapsed, WorkCalendar? to)
    {
        var (time, leaving) = from?.TimeWithRoom(tick) ?? (tick, Room.Endless);
        var (work, arriving) = to?.WorkWithRoom(time + elapsed) ?? (time + elapsed, Room.Endless);
        return (work, new Room(Timing.Min(leaving.Back, arriving.Back), Timing.Min(leaving.Ahead, arriving.Ahead)));
    }
}
