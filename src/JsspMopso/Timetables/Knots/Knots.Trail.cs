using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JsspMopso;

// All that changes an operation's state, so that it can be followed up and taken back.
internal sealed partial class Knots
{
    private readonly List<OldState> _trail = [];

    /// <summary>The state that each operation had before each change, since <see cref="Keep"/>.</summary>
    public ReadOnlySpan<OldState> Trail => CollectionsMarshal.AsSpan(_trail);

    /// <summary>Makes the changes final.</summary>
    public void Keep() => _trail.Clear();

    /// <summary>Takes back all changes but so many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo(int kept = 0)
    {
        var trail = Trail;
        for (int i = trail.Length - 1; i >= kept; i--)
        {
            ref readonly var old = ref trail[i];
            (_heads.End[old.Node], _heads.WorkEnd[old.Node], _states[old.Node]) = (old.End, old.WorkEnd, old.State);
            Book(old.Node, old.Length, old.Booking);
        }
        CollectionsMarshal.SetCount(_trail, kept);
    }

    /// <summary>Takes on a schedule's times, loads and setters. The graph must have its orders.</summary>
    public void Take(ScheduleView schedule)
    {
        Setters.Clear();
        schedule.Bookings.CopyTo(_heads.Bookings);
        foreach (int operation in _network.Open)
        {
            var (option, end, before) = (_heads.OptionOf(operation), schedule.Ends[operation], _links.MachinePredecessor[operation]);
            (_heads.End[operation], _heads.WorkEnd[operation]) = (end, Timing.WorkTime(end, option));
            bool joins = option.IsInOven && _links.IsOperation(before) && schedule.Ends[before] == end;
            long floor = _network.LimitsWait(operation - 1) ? _heads.StartOf(operation) : Timing.Never;
            _states[operation] = new State(floor, joins, IsLoose: false);
            Setters.Replace(default, _heads.Bookings.SetupOf(operation));
        }
        Keep();
    }

    /// <summary>Brings up to date the floors of operations that were timed without them.</summary>
    public void TakeFloors(ReadOnlySpan<int> operations)
    {
        foreach (int operation in operations)
            _states[operation] = _states[operation] with { Floor = _heads.StartOf(operation) };
    }

    /// <summary>Forgets an operation's time, so that no circle of arcs can hold it where it was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Forget(int operation)
    {
        Note(operation);
        (_heads.End[operation], _heads.WorkEnd[operation]) = (Timing.Never, Timing.Never);
        _states[operation] = _states[operation] with { Floor = Timing.Never };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetJoins(int node, bool joins)
    {
        if (_states[node].Joins == joins || !_links.IsOperation(node))
            return;
        Note(node);
        _states[node] = _states[node] with { Joins = joins };
    }

    public bool IsLoose(int operation) => _states[operation].IsLoose;

    /// <summary>Sets whether the arcs that run back from an operation's next step are left out.</summary>
    public void SetLoose(int operation, bool isLoose)
    {
        if (_states[operation].IsLoose == isLoose)
            return;
        Note(operation);
        _states[operation] = _states[operation] with { IsLoose = isLoose };
    }

    /// <summary>Gives up an operation's setter. It must be timed again.</summary>
    public void Unbook(int operation)
    {
        Note(operation);
        Book(operation, LoadLength(operation), default);
    }

    /// <summary>Whether a change has moved a setup later.</summary>
    public bool IsPushed(in OldState old) => _heads.Bookings.SetupOf(old.Node).End > old.Booking.End && old.Booking.IsMade;

    /// <summary>Whether a change can have made any time later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsRise(in OldState old) =>
        _heads.End[old.Node] > old.End || _states[old.Node].Floor > old.State.Floor
            || LoadLength(old.Node) != old.Length || Joins(old.Node) != old.State.Joins;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(int operation, long end, long floor, long length, in SetterBooking booking)
    {
        long workEnd = Timing.WorkTime(end, _heads.OptionOf(operation));

        // Only a step that is tied to its job's last has any use for its floor.
        floor = _network.LimitsWait(operation - 1) ? floor : Timing.Never;
        length = _network.HasLoads ? length : 0;
        if ((_heads.End[operation], _heads.WorkEnd[operation], _states[operation].Floor, LoadLength(operation)) == (end, workEnd, floor, length)
            && _heads.Bookings.SetupOf(operation) == booking)
            return;
        Note(operation);
        (_heads.End[operation], _heads.WorkEnd[operation], _states[operation]) = (end, workEnd, _states[operation] with { Floor = floor });
        Book(operation, length, booking);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Book(int operation, long length, in SetterBooking booking)
    {
        var (lengths, setups) = _heads.Bookings;
        if (lengths.Length > 0)
            lengths[operation] = length;
        if (setups.Length == 0 || setups[operation] == booking)
            return;
        Setters.Replace(setups[operation], booking);
        setups[operation] = booking;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LoadLength(int operation) => _network.HasLoads ? _heads.Bookings.LoadLengths[operation] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Note(int operation) => _trail.Add(new OldState(
        operation, _heads.End[operation], _heads.WorkEnd[operation], _states[operation], LoadLength(operation), _heads.Bookings.SetupOf(operation)));

    /// <param name="Floor">Its earliest start by all but the step before it in its job, which is what that step may have to be held for.</param>
    /// <param name="Joins">See <see cref="Knots.Joins"/>.</param>
    /// <param name="IsLoose">See <see cref="SetLoose"/>.</param>
    internal readonly record struct State(long Floor, bool Joins, bool IsLoose);

    internal readonly record struct OldState(int Node, long End, long WorkEnd, State State, long Length, SetterBooking Booking);
}
