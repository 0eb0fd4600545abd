using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Works out the <see cref="Tails"/> of a whole network that has knots. They are exact for loads, and near for the rest.</summary>
internal sealed class KnottedTails(Network network, Links links, TopologicalOrder order, Heads heads, Tails tails)
{
    // Each sweep follows one more arc that runs backwards.
    private const int MostSweeps = 6;

    // A setup that is pushed often finds another gap, so not all of its setter's later work need wait for it.
    private const double ShareOfSetterWait = 0.8;

    private readonly Knots _knots = heads.Knots!;
    private readonly NodeArray<long> _setupStarts = new(links.NodeCount);

    /// <inheritdoc cref="Tails.SetterWait"/>
    public NodeArray<long> SetterWaits { get; } = new(links.NodeCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep()
    {
        Array.Fill(_setupStarts.Items, -Timing.Never);
        Array.Clear(SetterWaits.Items);
        for (int sweep = 0; sweep < (network.HasBackArcs || network.HasSetters ? MostSweeps : 1); sweep++)
        {
            for (int place = order.Count - 1; place >= 0; place--)
                Retime(order.Operations[place], followsBackArcs: sweep > 0);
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
            end = Timing.Min(end, -tails.JobTail(member, option));
            if (followsBackArcs && LatestStartByBackArcs(member) is var start && !Timing.IsEndless(start))
                end = Timing.Min(end, Timing.WorkTime(start + 1, option) - 1 + shape.Length);
            if (member == first)
                break;
        }
        long latest = first == last
            ? heads.LatestWorkStart(end, operation, option)
            : Timing.WorkTime(Timing.LatestStartOfLoad(Timing.EndTime(end, option), shape, option), option);
        tails.SetLatestStart(operation, latest, option);
        if (heads.Bookings.SetupOf(operation) is not { IsMade: true } booked || Timing.IsEndless(latest))
            return;

        long setupEnd = Timing.Min(-tails.Tail[operation], _setupStarts[_knots.NextSetUp(booked)]);
        _setupStarts[operation] = Timing.Max(booked.Start, Timing.Before(setupEnd, booked.Work, network.Crews.Join(option.Calendar, booked.Setter)));
        SetterWaits[operation] = (long)(ShareOfSetterWait * Timing.Max(0, latest - booked.Work - Timing.WorkTime(_setupStarts[operation], option)));
    }

    /// <summary>Were it to start later, the step before it in its job, or the work that this blocks, would be too late.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LatestStartByBackArcs(int operation)
    {
        long latest = -Timing.Never;
        if (!network.IsTiedToNext(operation - 1) || _knots.MissOf(operation) > 0 || _knots.IsLoose(operation - 1))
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
            long setup = heads.SetupBefore(heads.SetupKey[links.MachinePredecessor[blocked]], blocked);
            latest = Timing.Min(latest, Timing.Before(-tails.Tail[blocked], setup, heads.OptionOf(blocked).Calendar));
        }
        return Timing.Max(latest, heads.StartOf(operation));
    }
}
