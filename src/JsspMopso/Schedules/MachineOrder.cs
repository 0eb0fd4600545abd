using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JsspMopso;

/// <summary>The work of one machine in order, for <c>foreach</c>. Reading it sorts and allocates nothing.</summary>
/// <remarks>An unlimited machine is the exception. Its work may overlap, and is sorted by its ends each time.</remarks>
public ref struct MachineOrder
{
    private readonly ScheduleView _schedule;
    private readonly int[] _successors;
    private ReadOnlySpan<MachineOption> _started;
    private int _node;
    private int _family;
    private int _previousFamily = -1;

    internal MachineOrder(ScheduleView schedule, Machine machine, int[] successors)
    {
        _schedule = schedule;
        _successors = successors;
        _started = CollectionsMarshal.AsSpan(machine.IsUnlimited ? ByEnds(schedule, machine) : schedule.Shop.Outset.Started[machine.Index]);
        _node = NodeOf(schedule.Shop, machine.Index);
        _family = schedule.Shop.Outset.SetupKey[machine.Index];
    }

    /// <summary>The way in which the operation at this place is run.</summary>
    public MachineOption Current { get; private set; } = null!;

    /// <summary>The working time of the setup before it. Started work has none, and of a load only the first step has one.</summary>
    public readonly long Setup => _previousFamily < 0 ? 0 : Timing.SetupTime(_previousFamily, Current);

    /// <summary>Whether the change to it is one that its machine forbids.</summary>
    internal readonly bool IsForbidden => _previousFamily >= 0 && Timing.IsForbidden(_previousFamily, Current);

    /// <summary>This order, at its start.</summary>
    public readonly MachineOrder GetEnumerator() => this;

    /// <summary>Goes on to the next operation. False after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (!_started.IsEmpty)
        {
            Current = _started[0];
            _started = _started[1..];
            return true;
        }

        int before = _node, next = _successors[_node];
        if (next >= _schedule.Shop.Operations.Length)
            return false;
        Current = _schedule.Shop.Options[_schedule.Options[_node = next]];
        bool sharesLoad = Current.IsInOven && before < _schedule.Shop.Operations.Length && _schedule.Ends[before] == _schedule.Ends[next];
        (_previousFamily, _family) = (sharesLoad ? -1 : _family, Current.SetupKey);
        return true;
    }

    /// <summary>In a list of successors, the entry that leads to a machine's first open operation. Any entry past the operations ends an order.</summary>
    internal static int NodeOf(Shop shop, int machine) => shop.Operations.Length + shop.Jobs.Length + machine;

    internal static int[] NoSuccessors(Shop shop) => [.. Enumerable.Repeat(int.MaxValue, NodeOf(shop, shop.Machines.Length))];

    private static List<MachineOption> ByEnds(ScheduleView schedule, Machine machine)
    {
        var (options, ends) = (schedule.Options, schedule.Ends);
        var work = machine.Options.Where(option => option.Duration > 0 && options[option.OperationIndex] == option.Index);
        return [.. work.OrderBy(option => (option.Operation.StartedAt is null, ends[option.OperationIndex]))];
    }
}
