using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JsspMopso;

/// <summary>The times that a step, or a load, would get.</summary>
/// <param name="Ready">When all but its floor would let it start.</param>
/// <param name="Start">The first tick of work.</param>
/// <param name="End">The tick after the last.</param>
/// <param name="Length">The working time between.</param>
/// <param name="Setup">Its setter's time, if it needs one.</param>
internal readonly record struct Slot(long Ready, long Start, long End, long Length, SetterBooking Setup);

/// <summary>
/// Times a lineup's steps one after another, each behind all that its job, its machine and its crew have had. Not thread-safe.
/// </summary>
/// <remarks>Unlike a draft, it keeps each crew, load and setter as it is given, and takes any durations.</remarks>
internal sealed class Timekeeper
{
    private readonly Shop _shop;
    private readonly Lineup _lineup;
    private readonly StepFacts[] _facts;
    private readonly SetterDays? _setters;
    private readonly WorkCalendar?[] _calendars;
    private readonly long[] _jobReady;
    private readonly long[] _machineFree;
    private readonly long[] _resourceFree;
    private readonly int[] _setupKeys;
    private readonly long[] _readies;

    public Timekeeper(Lineup lineup)
    {
        var shop = _shop = lineup.Shop;
        _facts = shop.Facts;
        (_lineup, Bookings, _setters) = (lineup, lineup.Bookings.Copy(), shop.HasSetters ? new SetterDays(shop) : null);
        (Starts, Ends, _readies) = ([.. lineup.Starts], [.. lineup.Ends], new long[shop.Operations.Length]);
        (Work, _calendars) = (new long[shop.Operations.Length], new WorkCalendar?[shop.Operations.Length]);
        (_jobReady, _resourceFree) = (new long[shop.Jobs.Length], new long[shop.Resources.Length]);
        (_machineFree, _setupKeys) = (new long[shop.Machines.Length], new int[shop.Machines.Length]);
        Blockers = shop.HasWaitLimits ? new Blockers(lineup, Starts) : null;
        for (int operation = 0; operation < Work.Length; operation++)
        {
            var option = lineup.OptionOf(operation);
            (Work[operation], _calendars[operation]) = (option.Duration, shop.Crews.CalendarOf(option, lineup.Held));
        }

        Running = shop.Outset.OpenCount == Work.Length ? []
            : [.. shop.Operations.Where(step => step.StartedAt is not null && shop.Outset.Ends[step.Index] > shop.Now)];
        foreach (var step in Running)
            Work[step.Index] = Timing.WorkBetween(shop.Now, shop.Outset.Ends[step.Index], _calendars[step.Index]);
    }

    /// <summary>By operation, the working time that it is still to take.</summary>
    public long[] Work { get; }

    public long[] Starts { get; }

    public long[] Ends { get; }

    public Bookings Bookings { get; }

    public Operation[] Running { get; }

    /// <summary>Null in a shop without limits on waiting.</summary>
    public Blockers? Blockers { get; }

    /// <summary>Takes back all that was timed.</summary>
    /// <param name="isFirstRound">Whether what earlier rounds have shown of jobs that block is forgotten too.</param>
    public void Clear(bool isFirstRound)
    {
        var outset = _shop.Outset;
        outset.JobReady.CopyTo(_jobReady, 0);
        outset.MachineFree.CopyTo(_machineFree, 0);
        outset.ResourceFree.CopyTo(_resourceFree, 0);
        outset.SetupKey.CopyTo(_setupKeys, 0);
        Blockers?.Clear(isFirstRound);
        _setters?.Clear();
        Array.ForEach(Running, Finish);
        foreach (var step in _setters is null ? [] : _shop.PinnedToTimes)
        {
            if (OldSetup(step.Index) is { IsMade: true } booked
                && _setters!.ClashEnd(booked.Setter, booked.Start, booked.End, own: int.MaxValue) is null)
                _setters.Take(booked.Setter, booked.Start, booked.End, OwnerOf(step.Index));
        }
    }

    /// <summary>When its job, its own release and its parts let a step start. All that it waits for must have been timed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long JobReady(int operation)
    {
        long ready = Math.Max(_jobReady[_facts[operation].Job], _facts[operation].Release);
        foreach (var awaited in _facts[operation].HasParts ? _shop.Operations[operation].After : [])
            ready = Math.Max(ready, Ends[awaited.Index] + awaited.WaitAfter);
        return ready;
    }

    /// <param name="load">One step, or those of a load.</param>
    /// <param name="floors">By operation.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Slot Peek(ReadOnlySpan<int> load, long[] floors)
    {
        var (option, calendar) = (_lineup.OptionOf(load[0]), _calendars[load[0]]);
        (long ready, long floor, long earliestEnd, long length, bool isUnbroken) = (Timing.Never, Timing.Never, Timing.Never, 0, false);
        foreach (int member in load)
        {
            (ready, floor) = (Math.Max(ready, JobReady(member)), Math.Max(floor, floors[member]));
            (length, isUnbroken) = (Math.Max(length, Work[member]), isUnbroken || _facts[member].IsUnbroken);
            if (_facts[member].Overlaps)
            {
                long lastPieces = Ends[member - 1] + _lineup.OptionOf(member - 1).WaitAfter;
                earliestEnd = Math.Max(earliestEnd, Overlap.EarliestEnd(lastPieces, _lineup.OptionOf(member), calendar));
            }
        }

        // Work that runs over is not kept waiting for overtime that it was never meant to need.
        isUnbroken = isUnbroken && (length <= calendar?.WeeklyStretch || IsAsStated(load));
        if (earliestEnd > Timing.Never)
            ready = Math.Max(ready, Overlap.ReadyToLastUntil(earliestEnd, length, calendar));
        foreach (int resource in _lineup.CrewOf(option))
            ready = Math.Max(ready, _resourceFree[resource]);

        SetterBooking setup = default;
        if (option.OccupiesMachine)
        {
            long free = Math.Max(_machineFree[option.MachineIndex], Blockers?.LeftFor(option, load.Length) ?? Timing.Never);
            var room = new Period(free, Math.Max(ready, floor));
            ready = Math.Max(ready, SetUpBy(option, _setupKeys[option.MachineIndex], room, out setup));
        }

        for (long from = Math.Max(ready, floor); ;)
        {
            long end = Timing.EndOfWork(from, length, isUnbroken, calendar), start = Timing.Before(end, length, calendar);
            if (_setters is null || SettersClashEnd(option, start, end) is not { } free)
                return new Slot(ready, start, end, length, setup);
            from = free;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Place(ReadOnlySpan<int> load, in Slot slot)
    {
        var option = _lineup.OptionOf(load[0]);
        foreach (int member in load)
        {
            var own = _lineup.OptionOf(member);
            (_readies[member], Starts[member], Ends[member]) = (slot.Ready, slot.Start, slot.End);
            _jobReady[own.JobIndex] = HandoverOf(own, slot) + own.WaitAfter;
            if (own.IsInOven)
                Bookings.LoadLengths[member] = slot.Length;
        }
        foreach (int resource in _lineup.CrewOf(option))
            _resourceFree[resource] = slot.End;
        if (option.OccupiesMachine)
            (_machineFree[option.MachineIndex], _setupKeys[option.MachineIndex]) = (slot.End, option.SetupKey);
        Blockers?.Note(option, load);
        if (_setters is not null)
            BookSetters(option, load, slot);
    }

    /// <summary>Whether a step that ends at a time leaves its machine enough time to be set up for a pinned one.</summary>
    public bool LeavesRoom(MachineOption option, long end, Operation pinned)
    {
        var (next, start) = (_lineup.OptionOf(pinned.Index), pinned.PinnedStart!.Value);
        return SetUpBy(next, option.SetupKey, new Period(end, start), out _) <= start;
    }

    /// <summary>Whether a step that was timed waited for nothing but its floor.</summary>
    public bool WasHeld(int operation)
    {
        var (option, calendar) = (_lineup.OptionOf(operation), _calendars[operation]);
        return Timing.EndOfWork(_readies[operation], Bookings.LengthOf(option), !option.Pausable, calendar) < Ends[operation];
    }

    /// <summary>The least floor from which a step that was timed ends no sooner than a time.</summary>
    public long FloorToEndAt(int operation, long end) =>
        Overlap.ReadyToLastUntil(end, Bookings.LengthOf(_lineup.OptionOf(operation)), _calendars[operation]);

    private bool IsAsStated(ReadOnlySpan<int> load)
    {
        foreach (int member in load)
        {
            if (Work[member] != _lineup.OptionOf(member).Duration)
                return false;
        }
        return true;
    }

    private static void Shift(ref long free, long planned, long end) => free = free == planned ? end : Math.Max(free, end);

    /// <summary>Lets running work take its <see cref="Work"/>, and frees what it holds then.</summary>
    private void Finish(Operation step)
    {
        var (option, planned) = (step.Options[0], _shop.Outset.Ends[step.Index]);
        long end = Ends[step.Index] = Timing.After(_shop.Now, Work[step.Index], _calendars[step.Index]);
        if (step.OverlapAfter is null)
            Shift(ref _jobReady[step.Job.Index], planned + step.WaitAfter, end + step.WaitAfter);
        if (option.OccupiesMachine)
            Shift(ref _machineFree[option.MachineIndex], planned, end);
        foreach (int resource in _lineup.CrewOf(option))
            Shift(ref _resourceFree[resource], planned, end);
    }

    /// <summary>Work that takes longer hands its first pieces over later in proportion.</summary>
    private long HandoverOf(MachineOption option, in Slot slot)
    {
        if (option.WorkAfterHandover == 0)
            return slot.End;
        long work = (long)((Int128)(option.Duration - option.WorkAfterHandover) * slot.Length / option.Duration);
        return Timing.After(slot.Start, work, _calendars[option.OperationIndex]);
    }

    private long SetUpBy(MachineOption option, int setupKey, Period room, out SetterBooking booking)
    {
        long setup = Timing.SetupTime(setupKey, option);
        booking = setup > 0 && option.Machine.NeedsSetters
            ? _setters!.Find(option, setup, room, OldSetup(option.OperationIndex), OwnerOf(option.OperationIndex))
            : default;
        return booking.IsMade ? booking.End : Timing.After(room.Start, setup, option.Calendar);
    }

    private List<int>? PlannedLoad(int operation) => _shop.HasOvens ? _lineup.Loads[operation] : null;

    private int OwnerOf(int operation) => PlannedLoad(operation)?[0] ?? operation;

    /// <summary>A load's setup may stand with any of its steps.</summary>
    private SetterBooking OldSetup(int operation)
    {
        var members = PlannedLoad(operation) is { } load ? CollectionsMarshal.AsSpan(load) : new ReadOnlySpan<int>(in operation);
        foreach (int member in members)
        {
            if (_lineup.Bookings.Setups[member] is { IsMade: true } booked)
                return booked;
        }
        return default;
    }

    private long? SettersClashEnd(MachineOption option, long start, long end)
    {
        foreach (int resource in _lineup.CrewOf(option))
        {
            if (_setters!.ClashEnd(resource, start, end, option.OperationIndex) is { } free)
                return free;
        }
        return null;
    }

    /// <summary>A load's setup stands with the step that is listed first.</summary>
    private void BookSetters(MachineOption option, ReadOnlySpan<int> load, in Slot slot)
    {
        int first = int.MaxValue;
        foreach (int member in load)
            (Bookings.Setups[member], first) = (default, Math.Min(first, member));
        if (!_shop.PinnedToTimes.IsEmpty && OldSetup(first) is { IsMade: true } kept)
            _setters!.Release(kept, OwnerOf(first));
        if (slot.Setup is { IsMade: true } setup)
        {
            Bookings.Setups[first] = setup with { Option = _lineup.Options[first] };
            _setters!.Take(setup.Setter, setup.Start, setup.End);
        }
        foreach (int resource in _lineup.CrewOf(option))
            _setters!.Take(resource, slot.Start, slot.End);
    }
}
