using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JsspMopso;

/// <summary>Each setter's day, in which a setup takes the first gap that it fits.</summary>
/// <remarks>
/// A setter is no sequence. Setups are short and a move shifts them far, so a fixed order among them would make nearly every move a bad one.
/// A setter who also runs machines keeps a sequence for that, and each kind of work goes round the other.
/// </remarks>
internal sealed class SetterBook(Network network, Links links, Ties ties, Heads heads)
{
    private readonly List<Entry>[] _days = [.. Enumerable.Range(0, network.ResourceCount).Select(_ => new List<Entry>())];

    public void Clear()
    {
        foreach (var day in _days)
            day.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(in SetterBooking old, in SetterBooking made)
    {
        if (old.IsMade)
            _days[old.Setter].RemoveAt(FirstEndingAfter(old.Setter, old.Start));
        if (made.IsMade)
            _days[made.Setter].Insert(FirstEndingAfter(made.Setter, made.Start), new Entry(made.Start, made.End, made.Option));
    }

    /// <summary>The operation that a resource sets up next after a time, or <see cref="Links.None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextSetUp(int setter, long time) => FirstEndingAfter(setter, time) is var place && place < _days[setter].Count
        ? network.Options[_days[setter][place].Option].OperationIndex
        : links.None;

    /// <summary>The first operation other than one that the setter runs within a period, or <see cref="Links.None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RunWithin(int setter, Period period, int except)
    {
        for (int slot = ties.Next(ties.SentinelOf(setter)); links.IsOperation(ties.Owner(slot)); slot = ties.Next(slot))
        {
            if (ties.Owner(slot) is var run && run != except && heads.End[run] > period.Start && heads.StartOf(run) < period.End)
                return run;
        }
        return links.None;
    }

    public bool AlsoRuns(int setter) => ties.Next(ties.SentinelOf(setter)) != ties.SentinelOf(setter);

    /// <summary>The booking that would end first, or any that ends soon enough. It is not made.</summary>
    /// <param name="option">What is set up for.</param>
    /// <param name="work">The setup's working time.</param>
    /// <param name="range">From when the machine is free, to an end that it would gain nothing by beating.</param>
    /// <param name="held">The booking that it has, which is no obstacle.</param>
    /// <param name="wish">The place among the machine's setters of the one to take if that can do it at all, or -1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SetterBooking Find(MachineOption option, long work, Period range, in SetterBooking held, int wish)
    {
        var setters = option.Machine.Setters;
        long soonEnough = Timing.Max(range.End, Timing.After(range.Start, work, option.Calendar));
        var best = default(SetterBooking) with { End = long.MaxValue };

        // Each machine asks another setter first, which leaves fewer gaps too short to use.
        int first = wish >= 0 ? wish : option.MachineIndex;
        for (int i = 0; i < setters.Length && best.End > soonEnough && !(wish >= 0 && best.IsMade); i++)
        {
            int setter = setters[(first + i) % setters.Length].Index;
            var calendar = network.Crews.Join(option.Calendar, setter);
            if (calendar is { WeeklyStretch: 0 } && !option.MayNeedOvertime)
                continue;
            var gap = FirstGap(setter, calendar, new SetterBooking(setter, option.Index, range.Start, best.End, work), held);
            best = gap.End < best.End ? gap : best;
        }
        return best;
    }

    /// <summary>The end of a setup that one of an operation's crew does within a period, or null if they do none.</summary>
    public long? ClashEnd(MachineOption option, Period run)
    {
        foreach (int resource in ties.Held.AsSpan(option.FirstSeat, option.Needs.Length))
        {
            if (FirstEndingAfter(resource, run.Start) is var place && place < _days[resource].Count && _days[resource][place].Start < run.End)
                return _days[resource][place].End;
        }
        return null;
    }

    /// <param name="setter">The setter.</param>
    /// <param name="calendar">Its hours on the machine.</param>
    /// <param name="wanted">The setup, from its earliest start to an end from which the search is given up.</param>
    /// <param name="held">A booking that is no obstacle.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SetterBooking FirstGap(int setter, WorkCalendar? calendar, SetterBooking wanted, in SetterBooking held)
    {
        var day = CollectionsMarshal.AsSpan(_days[setter]);
        long from = Timing.Max(wanted.Start, heads.End[links.NodeOfResource(setter)]);
        long own = held.IsMade && held.Setter == setter ? held.Start : Timing.Never;
        int operation = network.Options[wanted.Option].OperationIndex;
        for (int place = FirstEndingAfter(setter, from); ;)
        {
            long start = calendar?.NextWorkingTime(from) ?? from, end = Timing.After(start, wanted.Work, calendar);
            while (place < day.Length && (day[place].End <= start || day[place].Start == own))
                place++;
            if (end < wanted.End && place < day.Length && day[place].Start < end)
                from = day[place].End;
            else if (end < wanted.End && RunWithin(setter, new Period(start, end), operation) is var run && run != links.None)
                from = heads.End[run];
            else
                return wanted with { Start = start, End = end };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstEndingAfter(int setter, long time)
    {
        var day = CollectionsMarshal.AsSpan(_days[setter]);
        (int low, int high) = (0, day.Length);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = day[middle].End > time ? (low, middle) : (middle + 1, high);
        }
        return low;
    }

    private readonly record struct Entry(long Start, long End, int Option);
}
