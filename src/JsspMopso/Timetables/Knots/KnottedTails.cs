using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Works out the <see cref="Tails"/> of a whole network that has knots: quickly for a search, or else exactly.</summary>
internal sealed class KnottedTails(Network network, Links links, Ties ties, TopologicalOrder order, Heads heads, Tails tails)
{
    // Each sweep follows one more arc that runs backwards.
    private const int MostSweeps = 6;

    // In a search, a setup that is pushed often finds another gap, so not all of its setter's later work need wait for it.
    private const double ShareOfSetterWait = 0.8;

    private readonly Knots _knots = heads.Knots!;

    /// <inheritdoc cref="Tails.SetterWait"/>
    public NodeArray<long> SetterWaits { get; } = new(links.NodeCount);

    /// <summary>By node, the latest start of its setter's work.</summary>
    public NodeArray<long> SetupStarts { get; } = new(links.NodeCount);

    /// <summary>By operation. With these the tails are exact, none is before its head, and a limit that is missed gets no worse.</summary>
    public long[]? LatestEnds { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep()
    {
        Array.Fill(SetupStarts.Items, -Timing.Never);
        Array.Clear(SetterWaits.Items);
        int most = !network.HasBackArcs && !network.HasSetters && !network.HasLoads ? 1 : LatestEnds is null ? MostSweeps : int.MaxValue;
        bool hasChanged = true;
        for (int sweep = 0; sweep < most && hasChanged; sweep++)
        {
            hasChanged = sweep == 0;
            for (int place = order.Count - 1; place >= 0; place--)
            {
                int operation = order.Operations[place];
                var old = (tails.Tail[operation], SetupStarts[operation]);
                Retime(operation, followsBackArcs: sweep > 0);
                hasChanged |= old != (tails.Tail[operation], SetupStarts[operation]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Retime(int operation, bool followsBackArcs)
    {
        var option = heads.OptionOf(operation);
        int first = _knots.FirstOfLoad(operation), last = _knots.LastOfLoad(operation), beyond = links.MachineSuccessor[last];
        var shape = first == last ? default(LoadShape) with { Length = option.Duration } : _knots.ShapeOf(operation);
        long end = -tails.MachineTail(option.SetupKey, beyond) - SetterWaits[beyond];
        for (int member = last; ; member = links.MachinePredecessor[member])
        {
            long latestEnd = Timing.Min(tails.Latest(member, ties.Of(member)), LatestEnds?[member] ?? -Timing.Never);
            if (followsBackArcs && LatestStartByBackArcs(member) is var start && !Timing.IsEndless(start))
                latestEnd = Timing.Min(latestEnd, Timing.After(start + 1, shape.Length, heads.CalendarOf(member)) - 1);
            foreach (int resource in ties.Held.AsSpan(option.FirstSeat, network.HasSetters ? option.Needs.Length : 0))
                latestEnd = Timing.Min(latestEnd, SetupStarts[_knots.Setters.NextSetUp(resource, heads.End[member])]);
            end = Timing.Min(end, Timing.WorkTime(latestEnd, option));
            if (member == first)
                break;
        }
        long latest = first == last
            ? heads.LatestWorkStart(end, operation, option)
            : Timing.WorkTime(Timing.LatestStartOfLoad(Timing.EndTime(end, option), shape, option), option);
        latest = LatestEnds is null ? latest : Timing.Max(latest, Timing.WorkTime(heads.StartOf(operation), option));
        tails.SetLatestStart(operation, latest, option);
        if (heads.Bookings.SetupOf(operation) is { IsMade: true } booked && !Timing.IsEndless(latest))
            RetimeSetup(option, booked, followsBackArcs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RetimeSetup(MachineOption option, in SetterBooking booked, bool followsBackArcs)
    {
        int operation = option.OperationIndex;
        int run = followsBackArcs ? _knots.Setters.RunWithin(booked.Setter, new Period(booked.End, long.MaxValue), operation) : operation;
        long end = Timing.Min(-Timing.Max(tails.Tail[operation], tails.Tail[run]),
            SetupStarts[_knots.Setters.NextSetUp(booked.Setter, booked.End)]);
        long start = Timing.Max(booked.Start, Timing.Before(end, booked.Work, network.Crews.Join(option.Calendar, booked.Setter)));
        long wait = Timing.Max(0, -tails.WorkTail[operation] - booked.Work - Timing.WorkTime(start, option));
        SetupStarts[operation] = start;
        SetterWaits[operation] = LatestEnds is null ? (long)(ShareOfSetterWait * wait) : wait;
    }

    /// <summary>Were it to start later, the step before it in its job, or the work that this blocks, would be too late.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LatestStartByBackArcs(int operation)
    {
        long latest = -Timing.Never;
        if (!network.IsTiedToNext(operation - 1)
            || (LatestEnds is null && (_knots.MissOf(operation) > 0 || _knots.IsLoose(operation - 1))))
            return latest;
        if (network.LimitsWait(operation - 1))
        {
            int before = operation - 1;
            long end = links.IsOperation(_knots.HeldFor(operation))
                ? Timing.After(-tails.Tail[before], heads.Bookings.LengthOf(heads.OptionOf(before)), heads.CalendarOf(before))
                : heads.End[before];
            latest = end + network.LongestWait(before);
        }
        if (_knots.BlockedFor(operation) is var blocked && links.IsOperation(blocked) && blocked != operation)
        {
            long setup = heads.SetupBefore(heads.SetupKey[links.MachinePredecessor[blocked]], blocked) + SetterWaits[blocked];
            latest = Timing.Min(latest, Timing.Before(-tails.Tail[blocked], setup, heads.OptionOf(blocked).Calendar));
        }
        return Timing.Max(latest, heads.StartOf(operation));
    }
}
