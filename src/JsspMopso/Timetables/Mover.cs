using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Applies a move of any number of operations to a timetable's window, and keeps it or takes it back.</summary>
/// <remarks>
/// Each operation is given a time at which it is taken to end, and joins its resources' orders at that time. Ends never fall along an
/// arc, so a move closes no cycle if that time is not before any predecessor's end, and is before every successor's.
/// Between the move and its end, the <see cref="Ripple"/> follows it.
/// </remarks>
internal sealed class Mover(Timetable timetable)
{
    private readonly Links _links = timetable.Links;
    private readonly Heads _heads = timetable.Heads;
    private readonly Ties _ties = timetable.Ties;
    private readonly Sequences _sequences = timetable.Sequences;
    private readonly Crews _crews = timetable.Network.Crews;
    private readonly bool _hasSeats = timetable.Network.SeatCount > 0;
    private readonly Journal<(int Operation, int Option, int After)> _moved = new();
    private readonly Journal<(int Operation, long Time)> _held = new();

    public Ripple Ripple { get; } = new(timetable);

    /// <summary>Each moved operation, with the option and the machine predecessor that it had.</summary>
    public ReadOnlySpan<(int Operation, int Option, int After)> Moved => _moved.Entries;

    /// <summary>If there is one, it draws the resources. Else each need gets the one that has the most room.</summary>
    public SeededRandom? CrewLottery { get; set; }

    /// <summary>Puts an operation behind a node of its option's machine. False if there is no crew for it there.</summary>
    /// <param name="option">How it is to run.</param>
    /// <param name="after">The node, or <see cref="Links.None"/> for an option that takes no turn.</param>
    /// <param name="time">From when it could start, to when it is taken to end.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryMove(MachineOption option, int after, Period time)
    {
        int operation = option.OperationIndex, oldBefore = _links.MachineSuccessor[operation];
        _moved.Add((operation, _heads.Choice[operation], _links.MachinePredecessor[operation]));
        Ripple.Assume(operation, time.End);
        _links.Move(operation, after);
        Ripple.Disturb(oldBefore);
        Ripple.Disturb(_links.MachineSuccessor[operation]);
        if (_hasSeats && !TrySeat(option, time))
            return false;
        if (_hasSeats || option.Index != _heads.Choice[operation])
            _heads.Choose(operation, option);
        return true;
    }

    /// <summary>Frees an operation's resources for others that move before it does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release(int operation)
    {
        DisturbCrew(operation);
        _sequences.Release(_heads.OptionOf(operation));
    }

    /// <summary>Gives a moved operation the place in its job that its time gives it.</summary>
    public void PlaceAmongMates(int operation)
    {
        int after = _sequences.BeforeMates(operation);
        for (int next = _links.JobSuccessor[after]; _sequences.AreMates(operation, next); next = _links.JobSuccessor[next])
            after = next != operation && _heads.End[next] <= _heads.End[operation] ? next : after;
        if (after == _links.JobPredecessor[operation])
            return;
        DisturbArc(_links.JobPredecessor[operation], _links.JobSuccessor[operation]);
        _sequences.MoveInJob(operation, after);
        DisturbArc(after, _links.JobSuccessor[operation]);
    }

    /// <summary>Sets the time before which an operation does not start, or lifts it with <see cref="Timing.Never"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Hold(int operation, long time)
    {
        _held.Add((operation, timetable.Holds!.Times[operation]));
        timetable.Holds.Note(operation, time);
        Ripple.Disturb(operation);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep()
    {
        Ripple.Keep();
        Forget();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeBack()
    {
        Ripple.TakeBack();
        _sequences.Undo();
        var moved = _moved.Entries;
        for (int i = moved.Length - 1; i >= 0; i--)
        {
            _links.Move(moved[i].Operation, moved[i].After);
            _heads.Choice[moved[i].Operation] = moved[i].Option;
        }

        // One that moved twice has its crew back only now.
        foreach (var (operation, _, _) in moved)
        {
            if (_hasSeats || _heads.OptionOf(operation).Index != _heads.Choice[operation])
                _heads.Choose(operation, timetable.Network.Options[_heads.Choice[operation]]);
        }
        for (int i = _held.Count - 1; i >= 0; i--)
            timetable.Holds!.Note(_held.Entries[i].Operation, _held.Entries[i].Time);
        Forget();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Forget()
    {
        _sequences.Begin();
        _heads.Knots?.Wish = (_links.None, -1);
        _moved.Clear();
        _held.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySeat(MachineOption option, Period time)
    {
        Release(option.OperationIndex);
        var calendar = option.Calendar;
        for (int need = 0; need < option.Needs.Length; need++)
        {
            var (resource, after) = BestSeat(option, need, time, calendar);
            if (resource == Crews.Nobody)
                return false;
            _sequences.Seat(option, need, resource, after);
            calendar = _crews.Join(calendar, resource);
        }
        DisturbCrew(option.OperationIndex);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Resource, int After) BestSeat(MachineOption option, int need, Period time, WorkCalendar? calendar)
    {
        (int Resource, int After, double Cost) best = (Crews.Nobody, 0, double.MaxValue);
        foreach (var resource in option.Needs[need])
        {
            if (_ties.Held.AsSpan(option.FirstSeat, need).Contains(resource.Index))
                continue;
            int after = timetable.Edges.LastSlotBy(resource.Index, time.End), next = _ties.Successor(after);

            // What it would wait, and what it would push the resource's next work by. Of equals, the tightest fit leaves the most to others.
            long free = _heads.End[_ties.Owner(after)];
            if (_crews.EndWith(calendar, resource.Index, Timing.Max(time.Start, free), option) is not { } end)
                continue;
            long pushed = _links.IsOperation(next) ? Timing.Max(0, end - (_heads.End[next] - _heads.Duration[next])) : 0;
            double cost = CrewLottery?.NextDouble() ?? end - time.Start + pushed - 1 / (2.0 + Timing.Max(0, time.Start - free));
            if (cost < best.Cost)
                best = (resource.Index, after, cost);
        }
        return (best.Resource, best.After);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DisturbCrew(int operation)
    {
        foreach (int slot in _ties.SeatsOf(operation))
        {
            if (timetable.Order.InWindow(_ties.Successor(slot)))
                Ripple.Disturb(_ties.Successor(slot));
            else if (timetable.Order.Window.End < timetable.Order.Count)
                DisturbArc(_ties.Predecessor(slot), _links.None);
        }
    }

    // What comes before it pays for what follows it out of the window, so that too must be looked at again.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DisturbArc(int from, int to)
    {
        if (timetable.Order.InWindow(from))
            Ripple.DisturbMoved(from);
        if (timetable.Order.InWindow(to))
            Ripple.Disturb(to);
    }
}
