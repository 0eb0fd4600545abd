using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Runs each machine in exactly its list's order, departing from it only where the lists contradict the routes.</summary>
/// <remarks>
/// A schedule's own position decodes to that schedule, or with identical resources to one that is no later, which suits local search: none of its work is undone. With setups,
/// the best schedule need not be active, and only this decoder can reach it.
/// </remarks>
public sealed class SemiActiveDecoder : IDecoder
{
    private readonly Shop _shop;
    private readonly OrderedPlacer? _placer;
    private readonly int[] _cursors;
    private readonly Stack<Machine> _unblocked = [];
    private readonly PriorityQueue<MachineOption, long> _waiting = new();

    /// <summary>Makes a decoder for the positions of one shop.</summary>
    public SemiActiveDecoder(Shop shop)
    {
        ArgumentNullException.ThrowIfNull(shop);
        _shop = shop;
        _placer = shop.HasSimpleRoutes ? null : new OrderedPlacer(shop);
        _cursors = new int[shop.Machines.Length];
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(Position position, ScheduleDraft draft)
    {
        _shop.RequireSame(position.Shop, nameof(position));
        _shop.RequireSame(draft.Shop, nameof(draft));
        if (_placer is not null)
        {
            _placer.Take(position, draft);
            _placer.TryPlaceInOrder(draft);
            return;
        }

        Array.Clear(_cursors);
        _waiting.Clear();
        _unblocked.Clear();
        foreach (var job in draft.Shop.Jobs)
            Admit(job.Index, position, draft);

        while (!draft.IsComplete)
        {
            if (_unblocked.TryPop(out var machine))
                FollowList(machine, position, draft);
            else
                BreakDeadlock(position, draft);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowList(Machine machine, Position position, ScheduleDraft draft)
    {
        for (ref int place = ref _cursors[machine.Index]; place < machine.Options.Length; place++)
        {
            var option = position.At(machine, place);
            if (draft.IsPlaced(option) || !option.OccupiesMachine || position.OptionOf(option.OperationIndex) != option)
                continue;
            if (!draft.IsNext(option))
                return;
            Place(option, position, draft);
        }
    }

    /// <summary>Lets the operation that has waited longest jump its queue.</summary>
    private void BreakDeadlock(Position position, ScheduleDraft draft)
    {
        var option = _waiting.Dequeue();
        if (!draft.IsPlaced(option))
            Place(option, position, draft);
    }

    private void Place(MachineOption option, Position position, ScheduleDraft draft)
    {
        draft.Place(option);
        Admit(option.JobIndex, position, draft);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Admit(int job, Position position, ScheduleDraft draft)
    {
        if (draft.Advance(job, position) is not { } option)
            return;
        _unblocked.Push(option.Machine);
        _waiting.Enqueue(option, draft.JobReady(job));
    }
}
