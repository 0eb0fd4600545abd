namespace JsspMopso;

/// <summary>
/// The times at which the setters are taken while a lineup is timed. A setup may lie in any gap, well ahead of its step.
/// </summary>
internal sealed class SetterDays
{
    /// <summary>The owner of any time but one that is kept for a pinned step, which that step may use.</summary>
    private const int Nobody = -1;

    private readonly Shop _shop;

    // By resource, in order. Null for one that is no setter.
    private readonly List<(long Start, long End, int Owner)>?[] _taken;

    public SetterDays(Shop shop)
    {
        (_shop, _taken) = (shop, new List<(long, long, int)>?[shop.Resources.Length]);
        foreach (var setter in shop.Machines.Where(machine => machine.NeedsSetters).SelectMany(machine => machine.Setters))
            _taken[setter.Index] ??= [];
    }

    public void Clear() => Array.ForEach(_taken, times => times?.Clear());

    public void Take(int resource, long start, long end, int owner = Nobody) =>
        _taken[resource]?.Insert(FirstAfter(_taken[resource]!, start), (start, end, owner));

    public void Release(SetterBooking kept, int owner)
    {
        var times = _taken[kept.Setter]!;
        if (FirstAfter(times, kept.Start) is var place && place < times.Count && times[place].Owner == owner)
            times.RemoveAt(place);
    }

    /// <summary>The end of the first time that is taken within a period, and not kept for one step. Null if there is none.</summary>
    public long? ClashEnd(int resource, long start, long end, int own)
    {
        if (_taken[resource] is not { } times)
            return null;
        int first = FirstAfter(times, start);
        first += first < times.Count && times[first].Owner == own ? 1 : 0;
        return first < times.Count && times[first].Start < end ? times[first].End : null;
    }

    /// <summary>The old booking while it holds. Else that of the setter who is done first, and of equals the old one.</summary>
    /// <param name="option">What is set up for.</param>
    /// <param name="work">The setup's working time.</param>
    /// <param name="room">From when the machine is free, and the end that it would gain nothing to beat.</param>
    /// <param name="old">The booking that it had, if any.</param>
    /// <param name="own">The owner of any time that is kept for it.</param>
    public SetterBooking Find(MachineOption option, long work, Period room, SetterBooking old, int own)
    {
        old = old.IsMade && _shop.Options[old.Option].Machine == option.Machine ? old : default;
        if (old.Work == work && old.Start >= room.Start && FirstGap(option, old.Setter, work, old.Start, own) is { } kept
            && kept.End == old.End)
            return kept;

        SetterBooking best = default;
        foreach (var setter in option.Machine.Setters)
        {
            var joint = _shop.Crews.Join(option.Calendar, setter.Index);
            if (joint is { WeeklyStretch: 0 } && !option.MayNeedOvertime)
                continue;

            // Any sooner, it could take the time of a setup that has not had its turn yet.
            long wanted = Math.Min(Timing.Before(room.End, work, joint), old.IsMade ? old.Start : long.MaxValue);
            var found = FirstGap(option, setter.Index, work, Math.Max(room.Start, wanted), own);
            long gain = Math.Max(best.End, room.End) - Math.Max(found.End, room.End);
            if (!best.IsMade || gain > 0 || (gain == 0 && old.IsMade && setter.Index == old.Setter))
                best = found;
        }
        return best;
    }

    private static int FirstAfter(List<(long Start, long End, int Owner)> times, long time)
    {
        int low = 0;
        for (int high = times.Count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = times[middle].End <= time ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    private SetterBooking FirstGap(MachineOption option, int setter, long work, long from, int own)
    {
        var joint = _shop.Crews.Join(option.Calendar, setter);
        for (from = Math.Max(from, _shop.Outset.ResourceFree[setter]); ;)
        {
            long start = joint?.NextWorkingTime(from) ?? from, end = Timing.After(start, work, joint);
            if (ClashEnd(setter, start, end, own) is not { } free)
                return new SetterBooking(setter, option.Index, start, end, work);
            from = free;
        }
    }
}
