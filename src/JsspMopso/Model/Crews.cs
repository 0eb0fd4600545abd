using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>When a machine and the resources that an operation holds all work. Safe to share between threads.</summary>
/// <remarks>A crew is one resource's index for each need. Joint calendars are made when first asked for, as most crews never are.</remarks>
internal sealed class Crews
{
    /// <summary>In place of a resource: none, or no wish for any.</summary>
    public const int Nobody = -1;

    private readonly Shop _shop;
    private readonly int[] _hoursOf;
    private readonly JointCalendars _joints;

    public Crews(Shop shop)
    {
        _shop = shop;
        var (indices, distinct) = (new Dictionary<string, int>(), new List<WorkCalendar?>());
        _hoursOf = new int[shop.Resources.Length];
        foreach (var resource in shop.Resources)
        {
            string signature = resource.Hours.Signature;
            if (indices.TryAdd(signature, indices.Count))
                distinct.Add(resource.Hours.Calendar);
            _hoursOf[resource.Index] = indices[signature];
        }

        HaveCalendars = distinct.Exists(calendar => calendar is not null);
        var likelyTime = HaveCalendars ? LikelyTime.Of(shop) : default;
        const int MostBreaks = JointCalendars.BreaksTabulated;
        foreach (var calendar in distinct)
            calendar?.Tabulate(likelyTime, Math.Min(MostBreaks, 1 + MostBreaks * JointCalendars.MostTabulated / distinct.Count));
        _joints = new JointCalendars([.. distinct], likelyTime);
        if (!shop.Resources.IsEmpty)
            FindPeers();
    }

    public bool HaveCalendars { get; }

    /// <summary>Whether work can be done at all in a joint calendar.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Allows(WorkCalendar? calendar, MachineOption option) =>
        calendar is null || calendar.LongestStretch >= (option.Pausable ? 1 : option.Duration);

    /// <summary>Whether it can without overtime.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AllowsWeekly(WorkCalendar? calendar, MachineOption option) =>
        calendar is null || calendar.WeeklyStretch >= (option.Pausable ? 1 : option.Duration);

    /// <summary>For each of an option's needs, wishes for any of its resources or, as often, for none.</summary>
    public static void WishAtRandom(MachineOption option, int[] wishes, Random random)
    {
        for (int need = 0; need < option.Needs.Length; need++)
            wishes[option.FirstSeat + need] = random.Next(2) == 0 ? Nobody : option.Needs[need][random.Next(option.Needs[need].Length)].Index;
    }

    /// <param name="option">The option.</param>
    /// <param name="held">By seat, the resources of a whole schedule.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WorkCalendar? CalendarOf(MachineOption option, int[] held) =>
        HaveCalendars && option.Needs.Length > 0 ? CalendarWith(option, held.AsSpan(option.FirstSeat, option.Needs.Length)) : option.Calendar;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WorkCalendar? CalendarWith(MachineOption option, ReadOnlySpan<int> crew)
    {
        var calendar = option.Calendar;
        foreach (int resource in crew)
            calendar = Join(calendar, resource);
        return calendar;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WorkCalendar? Join(WorkCalendar? calendar, int resource) => _joints.Join(calendar, _hoursOf[resource]);

    /// <summary>
    /// A crew for an option out of some names, each in its own seat if that fits. Null if they make none that can do the work.
    /// </summary>
    public int[]? Staff(MachineOption option, ImmutableArray<string> names)
    {
        int[] Candidates(ImmutableArray<Resource> need, int seat) =>
            [.. need.Where(each => names.Contains(each.Name)).OrderBy(each => each.Name != names.ElementAtOrDefault(seat))
                .Select(each => each.Index)];
        int[]? crew = option.Needs.IsEmpty ? [] : Matching.Find([.. option.Needs.Select(Candidates)]);
        return crew is not null && Allows(CalendarWith(option, crew), option) ? crew : null;
    }

    /// <summary>The earliest end of some work if a resource joined a calendar, or null if it would never fit. Cheaper than joining, to weigh candidates by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long? EndWith(WorkCalendar? calendar, int resource, long ready, MachineOption option) =>
        HaveCalendars ? _joints.End(calendar, _hoursOf[resource], ready, option) : Timing.End(ready, option, calendar);

    private void FindPeers()
    {
        var open = _shop.Options.Where(option => option.Operation.StartedAt is null);
        List<int>[] named = [.. _hoursOf.Select(hours => new List<int> { hours })];
        foreach (var (index, need) in open.SelectMany(option => option.Needs).Distinct().Index())
        {
            foreach (var resource in need)
                named[resource.Index].Add(index);
        }
        foreach (var alike in _shop.Resources.GroupBy(resource => string.Join(' ', named[resource.Index])))
        {
            ImmutableArray<Resource> peers = [.. alike];
            foreach (var resource in peers)
                resource.Peers = peers;
        }
    }
}
