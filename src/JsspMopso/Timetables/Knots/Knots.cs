using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Times an operation whose time can depend on work that comes after it: by a load, a longest wait, a job that blocks, or a setter.</summary>
/// <remarks>
/// <see cref="Relax"/> times one operation, or its whole load, from its neighbours as they stand. A schedule is any state that it no longer changes.
/// Arcs that run backwards can close a circle that has no such state. One of them is then left loose, and what it misses by counts as a breach.
/// </remarks>
internal sealed partial class Knots
{
    // A wait that the hours have not allowed after so many later starts may never be.
    private const int MostTries = 48;

    private readonly Network _network;
    private readonly Links _links;
    private readonly Heads _heads;
    private readonly NodeArray<State> _states;
    private readonly NodeArray<bool> _involved;
    private readonly int[][] _startedBlockers;
    private readonly List<(int Operation, SetterBooking Booking)> _pushed = [];
    private readonly long[] _readies;
    private readonly long[] _ends;

    public Knots(Network network, Links links, Ties ties, Heads heads)
    {
        (_network, _links, _heads, Setters) = (network, links, heads, new SetterBook(network, links, ties, heads));
        (_states, _involved) = (new(links.NodeCount), new(links.NodeCount));
        (_readies, _ends) = (new long[links.OperationCount], new long[links.OperationCount]);
        _startedBlockers = [.. Enumerable.Range(0, network.MachineCount).Select(machine =>
            network.Outset.LastStarted(machine).Select(option => option.OperationIndex).Where(network.Blocks).ToArray())];

        var options = network.HasKnots ? network.Options : [];
        var blocked = options.Where(option => network.Blocks(option.OperationIndex)).Select(option => option.Machine).ToHashSet();
        var setters = options.DistinctBy(option => option.Machine).SelectMany(option => Network.SettersOf(option)).ToHashSet();
        foreach (var option in options)
        {
            _involved[option.OperationIndex] |= option.IsInOven || !Network.SettersOf(option).IsEmpty || blocked.Contains(option.Machine)
                || network.IsTiedToNext(option.OperationIndex) || network.IsTiedToNext(option.OperationIndex - 1)
                || option.Needs.Any(need => need.Any(setters.Contains));
        }
    }

    public SetterBook Setters { get; }

    /// <summary>Whether a forbidden changeover takes the long time that keeps a search from it.</summary>
    public bool Deters { get; set; } = true;

    /// <summary>Whether a setup that must go later may push its setter's next ones along. Tails count on that, as finding a new gap can take hours.</summary>
    public bool KeepsSettersOrders { get; set; }

    /// <summary>Whether loads are given, and so stay whole even where a search would not form them.</summary>
    public bool KeepsLoads { get; set; }

    /// <summary>Whether work is held back to keep a longest wait. The shop floor cannot see one coming.</summary>
    public bool Foresees { get; set; } = true;

    /// <summary>An operation, and the place among its machine's setters of the one to book. All others get whoever is done first.</summary>
    public (int Operation, int Setter) Wish { get; set; } = (-1, -1);

    /// <summary>Whether an operation has to be timed here. For any other the plain recurrence gives the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Involve(int node) => _involved[node];

    /// <summary>Whether a node is in the load of the one before it on its machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Joins(int node) => _states[node].Joins;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstOfLoad(int operation)
    {
        while (Joins(operation) && _links.IsOperation(_links.MachinePredecessor[operation]))
            operation = _links.MachinePredecessor[operation];
        return operation;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastOfLoad(int operation)
    {
        while (Joins(_links.MachineSuccessor[operation]))
            operation = _links.MachineSuccessor[operation];
        return operation;
    }

    /// <summary>Times an operation and the rest of its load. Each that changes is added to the <see cref="Trail"/>.</summary>
    /// <param name="operation">The operation.</param>
    /// <param name="mayAdvance">Whether a setup looks for an earlier time even if its machine is free no sooner than it was.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Relax(int operation, bool mayAdvance = true)
    {
        var load = Gather(operation);
        (long floor, long byJob) = (Timing.Never, Timing.Never);
        for (int member = load.First; member != load.Beyond; member = NextIn(load, member))
        {
            long arrival = _heads.Overlaps(member) ? _heads.ReadyInOverlap(member, load.Shape.Length) : _heads.Ready(member, default);
            byJob = Timing.Max(byJob, arrival);
            floor = Timing.Max(floor, _heads.TiesReady(member));
            if (HoldsForNext(member))
                floor = Timing.Max(floor, ReadyToEndAt(_states[member + 1].Floor - _network.LongestWait(member), load));
        }

        var booking = _heads.Bookings.SetupOf(load.First);
        floor = Timing.Max(floor, MachineReady(load, Timing.Max(floor, byJob), mayAdvance, ref booking));
        long ready = Timing.Max(floor, byJob), end = EndOf(load, ready);
        if (_network.Pauses && _network.HasBackArcs && ReadyForNextSteps(load, ready) is var later && later > ready)
            end = EndOf(load, ready = later);
        while (!load.Option.Needs.IsEmpty
            && Setters.ClashEnd(load.Option, new Period(Timing.Before(end, load.Shape.Length, load.Calendar), end)) is { } free)
            end = EndOf(load, floor = ready = free);

        floor = load.IsShared ? ready : floor;
        for (int member = load.First; member != load.Beyond; member = NextIn(load, member))
            Write(member, end, floor, load.Shape.Length, member == load.First ? booking : default);
    }

    /// <summary>When the machine of an operation that shares no load has been left by its last job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LeftFor(int operation)
    {
        int before = _links.MachinePredecessor[operation];
        bool mayBlock = _links.IsOperation(before) ? _network.Blocks(before) : before != _links.None;
        return mayBlock ? LeftAt(before, operation, countsLoose: false) : _heads.End[before];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long EndOf(in Batch load, long ready) =>
        load.IsShared ? Timing.EndOfLoad(ready, load.Shape, load.Option) : Timing.End(ready, load.Option, load.Calendar);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ReadyToEndAt(long end, in Batch load) => Overlap.ReadyToLastUntil(end, load.Shape.Length, load.Calendar);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextIn(in Batch load, int member) => load.IsShared ? _links.MachineSuccessor[member] : load.Beyond;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HoldsForNext(int operation) => _network.LimitsWait(operation) && !_states[operation].IsLoose && Foresees;

    /// <summary>The load that an operation is in. A step that wants to join one which it does not fit leads a new one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Batch Gather(int operation)
    {
        var option = _heads.OptionOf(operation);
        if (!option.IsInOven)
        {
            SetJoins(operation, false);
            return new Batch(operation, _links.None, option, _heads.CalendarOf(operation),
                new LoadShape(option.Duration, 0, false), IsShared: false);
        }

        for (int first = FirstOfLoad(operation); ;)
        {
            SetJoins(first, false);
            option = _heads.OptionOf(first);
            (var shape, int last, int next, bool isMet) = (LoadShape.Of(option), first, _links.MachineSuccessor[first], first == operation);
            while (Joins(next) && (KeepsLoads || _network.MayFollowInLoad(first, last, next))
                && shape.With(_heads.OptionOf(next), option) is { } grown)
                (shape, last, isMet, next) = (grown, next, isMet || next == operation, _links.MachineSuccessor[next]);
            SetJoins(next, false);
            if (isMet)
                return new Batch(first, next, option, option.Calendar, shape, IsShared: last != first);
            first = next;
        }
    }

    /// <summary>When the machine has been left by its last job and set up. That may take another booking of a setter, which is not yet made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long MachineReady(in Batch load, long soonEnough, bool mayAdvance, ref SetterBooking booking)
    {
        int before = _links.MachinePredecessor[load.First];
        if (before == _links.None)
        {
            booking = default;
            return Timing.Never;
        }
        var room = new Period(LeftAt(before, load.First, countsLoose: false), soonEnough);
        return SetUpAfter(before, load.Option, room, mayAdvance, ref booking);
    }

    /// <summary>The same behind a node, from when that has left the machine to a time that it would gain nothing to beat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long SetUpAfter(int before, MachineOption option, Period room, bool mayAdvance, ref SetterBooking booking)
    {
        var (free, soonEnough) = room;
        long setup = Timing.SetupTime(_heads.SetupKey[before], option);
        long gap = Deters ? Timing.GapAfter(_heads.SetupKey[before], option) : setup;
        if (setup == 0 || option.Machine.Setters.IsEmpty || Timing.IsEndless(free))
        {
            booking = default;
            return Timing.After(free, gap, option.Calendar);
        }

        bool holds = booking.Option == option.Index && booking.Work == setup && booking.Start >= free;
        if (!holds && mayAdvance && KeepsSettersOrders && booking.Option == option.Index
            && booking.Work == setup && !Setters.AlsoRuns(booking.Setter))
        {
            var (found, slid) = (Setters.Find(option, setup, room, booking, wish: -1), Slid(booking, free));
            booking = found.End <= Timing.Max(slid.End, soonEnough) ? found : MakeWay(booking, slid);
        }
        else if (!holds || ((mayAdvance || free < booking.Start - booking.Lead) && booking.End > soonEnough && booking.Start > free))
        {
            var found = Setters.Find(option, setup, room, booking, Wish.Operation == option.OperationIndex ? Wish.Setter : -1);
            booking = holds && booking.End <= found.End ? booking : found;
            booking = booking with { Lead = booking.Start - free };
        }
        return Timing.After(booking.End, gap - setup, option.Calendar);
    }

    /// <summary>The same setup by the same setter, as soon after a time as their hours allow.</summary>
    public SetterBooking Slid(in SetterBooking booking, long from)
    {
        var calendar = _network.Crews.Join(_network.Options[booking.Option].Calendar, booking.Setter);
        long start = calendar?.NextWorkingTime(from) ?? from;
        return booking with { Start = start, End = Timing.After(start, booking.Work, calendar), Lead = 0 };
    }

    /// <summary>Pushes the setter's next setups along, the last first, until a booking can have its later time.</summary>
    private SetterBooking MakeWay(in SetterBooking old, in SetterBooking later)
    {
        _pushed.Clear();
        var (last, end) = (old, later.End);
        while (Setters.NextSetUp(last.Setter, last.End) is var next && _links.IsOperation(next)
            && (last = _heads.Bookings.Setups[next]).Start < end)
        {
            _pushed.Add((next, Slid(last, end)));
            end = _pushed[^1].Booking.End;
        }
        for (int i = _pushed.Count - 1; i >= 0; i--)
        {
            Note(_pushed[i].Operation);
            Book(_pushed[i].Operation, LoadLength(_pushed[i].Operation), _pushed[i].Booking);
        }
        return later;
    }

    /// <summary>When a node's job, and the rest of its load, have left its machine for another operation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LeftAt(int node, int operation, bool countsLoose)
    {
        long left = _heads.End[node];
        if (!_links.IsOperation(node))
        {
            foreach (int started in _startedBlockers[node - _links.NodeOfMachine(0)])
                left = Timing.Max(left, MovesOnAt(started, operation, countsLoose));
            return left;
        }
        for (; ; node = _links.MachinePredecessor[node])
        {
            left = _network.Blocks(node) ? Timing.Max(left, MovesOnAt(node, operation, countsLoose)) : left;
            if (!Joins(node))
                return left;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long MovesOnAt(int blocker, int operation, bool countsLoose)
    {
        bool staysOn = blocker + 1 == operation && !Joins(_links.MachineSuccessor[operation]);
        return staysOn || (_states[blocker].IsLoose && !countsLoose) ? Timing.Never : _heads.StartOf(blocker + 1);
    }

    /// <summary>From a time on, the first from which the hours let each tied step follow in time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ReadyForNextSteps(in Batch load, long earliest)
    {
        long ready = earliest;
        if (TryReadyForNextSteps(load, ref ready))
            return ready;

        // What the shifts do not allow, overtime still may.
        foreach (var period in _network.Overtime)
        {
            ready = Timing.Max(ready, ReadyToEndAt(period.Start - TimeOfNextSteps(load.First), load));
            while (ready < period.End)
            {
                if (TryReadyForNextSteps(load, ref ready))
                    return ready;
            }
        }
        return earliest;
    }

    /// <summary>The work and the longest waits of the steps that are tied to one.</summary>
    private long TimeOfNextSteps(int operation)
    {
        long time = 0;
        for (; HoldsForNext(operation); operation++)
            time += _network.LongestWait(operation) + _heads.Duration[operation + 1];
        return time;
    }

    /// <summary>Puts a time off until the hours allow the waits. False if it gives up on the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReadyForNextSteps(in Batch load, ref long ready)
    {
        for (int tries = 0; tries < MostTries; tries++)
        {
            long end = EndOf(load, ready), needed = end;
            for (int member = load.First; member != load.Beyond; member = NextIn(load, member))
                needed = HoldsForNext(member) ? Timing.Max(needed, EndNeeded(member, end)) : needed;
            if (needed == end)
                return true;
            ready = ReadyToEndAt(needed, load);
        }
        return false;
    }

    /// <summary>Runs the steps that are tied to one as a piece, going back whenever one would wait too long.</summary>
    /// <returns>The end that the first needs at least, which is the one given if that will do.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long EndNeeded(int first, long end)
    {
        (_ends[first], int reached) = (end, first);
        for (int step = first + 1, tries = 0; HoldsForNext(step - 1) && tries < MostTries * (reached - first + 1);)
        {
            var (option, calendar) = (_heads.OptionOf(step), _heads.CalendarOf(step));
            if (step > reached)
                (_readies[step], reached) = (_states[step].Floor, step);
            long ready = Timing.Max(_readies[step], _heads.ReadyAfter(step - 1, _ends[step - 1]));
            bool isShared = Joins(step) || Joins(_links.MachineSuccessor[step]);
            long length = isShared ? _heads.Bookings.LengthOf(option) : option.Duration;
            _ends[step] = isShared ? Timing.After(ready, length, calendar) : Timing.End(ready, option, calendar);

            long start = Timing.Before(_ends[step], length, calendar), needed = start - _network.LongestWait(step - 1);
            if (needed <= _ends[step - 1])
            {
                step++;
                continue;
            }
            if (--step == first)
                return needed;
            (_readies[step + 1], tries) = (start, tries + 1);
            _readies[step] = Overlap.ReadyToLastUntil(needed, _heads.Bookings.LengthOf(_heads.OptionOf(step)), _heads.CalendarOf(step));
        }
        return end;
    }

    /// <summary>What a machine works on at once: an operation, or a load from its first step up to the node that follows its last.</summary>
    private readonly record struct Batch(int First, int Beyond, MachineOption Option,
        WorkCalendar? Calendar, LoadShape Shape, bool IsShared);
}
