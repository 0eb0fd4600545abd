using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>When a machine and the resources that an operation holds all work. Safe to share between threads.</summary>
/// <remarks>A crew is one resource's index for each need. Joint calendars are made when first asked for, as most crews never are.</remarks>
internal sealed class Crews
{
    /// <summary>In place of a resource: none, or no wish for any.</summary>
    public const int Nobody = -1;

    // Tables take memory, so joint calendars beyond this many go without.
    private const int MostTabulated = 500, BreaksTabulated = 250;

    private readonly Shop _shop;
    private readonly Period _likelyTime;
    private readonly int[] _hoursOf;
    private readonly List<WorkCalendar?> _distinctHours = [];
    private int _tabulated;

    public Crews(Shop shop)
    {
        _shop = shop;
        var indices = new Dictionary<string, int>();
        _hoursOf = new int[shop.Resources.Length];
        foreach (var resource in shop.Resources)
        {
            string signature = resource.Hours.Signature;
            if (indices.TryAdd(signature, indices.Count))
                _distinctHours.Add(resource.Hours.Calendar);
            _hoursOf[resource.Index] = indices[signature];
        }

        HaveCalendars = _distinctHours.Exists(calendar => calendar is not null);
        if (HaveCalendars)
            _likelyTime = LikelyTime.Of(shop);
        foreach (var calendar in _distinctHours)
            calendar?.Tabulate(_likelyTime, Math.Min(BreaksTabulated, 1 + BreaksTabulated * MostTabulated / _distinctHours.Count));
        if (!shop.Resources.IsEmpty)
            FindPeers();
    }

    public bool HaveCalendars { get; }

    /// <summary>Whether work can be done at all in a joint calendar.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Allows(WorkCalendar? calendar, MachineOption option) =>
        calendar is null || calendar.LongestStretch >= (option.Pausable ? 1 : option.Duration);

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
    public WorkCalendar? Join(WorkCalendar? calendar, int resource)
    {
        int hours = _hoursOf[resource];
        return calendar is null ? _distinctHours[hours] : calendar.Joints?[hours] ?? MakeJoint(calendar, hours);
    }

    // Threads that race here make equal calendars, so it does not matter whose is kept.
    private WorkCalendar MakeJoint(WorkCalendar calendar, int hours)
    {
        var joint = _distinctHours[hours] is { } other ? calendar.Both(other) : calendar;
        if (joint != calendar && joint.LongestStretch > 0 && Interlocked.Increment(ref _tabulated) <= MostTabulated)
            joint.Tabulate(_likelyTime, BreaksTabulated);
        Volatile.Write(ref (calendar.Joints ??= new WorkCalendar?[_distinctHours.Count])[hours], joint);
        return joint;
    }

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
