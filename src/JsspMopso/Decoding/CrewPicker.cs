using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Picks the resources for an operation that comes after all that they already have.</summary>
/// <remarks>A wish for a resource is met by any of its peers, so that identical operators do not multiply what there is to search.</remarks>
internal sealed class CrewPicker(Shop shop)
{
    private readonly long[] _free = new long[shop.Resources.Length];
    private readonly int[] _crew = new int[SizeLimits.MaxNeeds];
    private long _soonEnough;

    /// <summary>By seat, the resource that is wished for or <see cref="Crews.Nobody"/>. With no wish, whichever ends the work first is picked.</summary>
    public int[]? Wishes { get; set; }

    /// <summary>The calendar of the crew that was picked last.</summary>
    public WorkCalendar? Calendar { get; private set; }

    /// <summary>When the last of that crew is free.</summary>
    public long Free { get; private set; }

    public void Clear()
    {
        shop.Outset.ResourceFree.CopyTo(_free, 0);
        Wishes = null;
    }

    /// <param name="option">The work.</param>
    /// <param name="ready">When its job and its machine are ready.</param>
    /// <param name="soonEnough">An end that it would gain nothing by beating.</param>
    /// <returns>Its earliest end with that crew.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Pick(MachineOption option, long ready, long soonEnough)
    {
        (Calendar, Free, _soonEnough) = (option.Calendar, Timing.Never, soonEnough);
        for (int need = 0; need < option.Needs.Length; need++)
        {
            int wish = Wishes?[option.FirstSeat + need] ?? Crews.Nobody;
            bool isMet = wish != Crews.Nobody && option.Needs[need].Contains(shop.Resources[wish]) && TryAdd(shop.Resources[wish].Peers, need, option, ready);
            if (!isMet && !TryAdd(option.Needs[need], need, option, ready))
                return FallBack(option, ready);
        }
        return Timing.End(Timing.Max(ready, Free), option, Calendar);
    }

    /// <summary>Gives the work to the crew that was picked last.</summary>
    public void Hold(MachineOption option, long end, int[] held)
    {
        for (int need = 0; need < option.Needs.Length; need++)
            _free[held[option.FirstSeat + need] = _crew[need]] = end;
    }

    /// <summary>Adds the one that ends the work first; of equals, the one that has idled least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAdd(ImmutableArray<Resource> candidates, int need, MachineOption option, long ready)
    {
        (int Resource, long End) best = (Crews.Nobody, long.MaxValue);
        foreach (var candidate in candidates)
        {
            int resource = candidate.Index;
            long from = Timing.Max(Timing.Max(ready, Free), _free[resource]);
            if (from + option.Duration > best.End || (need > 0 && _crew.AsSpan(0, need).Contains(resource)))
                continue;
            if (shop.Crews.EndWith(Calendar, resource, from, option) is not { } end)
                continue;
            end = Timing.Max(end, _soonEnough);
            if (end < best.End || (end == best.End && _free[resource] > _free[best.Resource]))
                best = (resource, end);
        }
        if (best.Resource == Crews.Nobody)
            return false;
        (_crew[need], Calendar, Free) = (best.Resource, shop.Crews.Join(Calendar, best.Resource), Math.Max(Free, _free[best.Resource]));
        return true;
    }

    // An early pick can leave a later need with nobody.
    private long FallBack(MachineOption option, long ready)
    {
        option.AnyCrew.CopyTo(_crew);
        (Calendar, Free) = (shop.Crews.CalendarWith(option, option.AnyCrew.AsSpan()), Timing.Never);
        foreach (int resource in option.AnyCrew)
            Free = Math.Max(Free, _free[resource]);
        return Timing.End(Math.Max(ready, Free), option, Calendar);
    }
}
