namespace JsspMopso;

/// <summary>Runs through a shop's open work with each machine's frozen list first, to find where a list holds back what it waits for.</summary>
/// <remarks>Running an operation never hinders another, so whatever can run does, and each is looked at only when something has changed for it.</remarks>
internal sealed class FrozenQueues
{
    private const int NotFrozen = -1;

    private readonly Queue<Operation>[] _queues;
    private readonly int[] _frozenOn;
    private readonly int[] _waits;
    private readonly bool[] _hasRun;
    private readonly Stack<Operation> _candidates = [];

    // By machine, the work that is not frozen and waits for its list to end.
    private readonly List<Operation>[] _heldBack;
    private int _firstBusy;

    /// <param name="shop">The shop.</param>
    /// <param name="lists">By machine, its frozen work in order.</param>
    public FrozenQueues(Shop shop, IEnumerable<IEnumerable<Operation>> lists)
    {
        _queues = [.. lists.Select(list => new Queue<Operation>(list))];
        _heldBack = [.. _queues.Select(_ => new List<Operation>())];
        _hasRun = [.. shop.Operations.Select(operation => operation.StartedAt is not null)];
        _waits = [.. shop.Operations.Select(operation => operation.Predecessors.Count(before => !_hasRun[before.Index]))];
        _frozenOn = [.. shop.Operations.Select(_ => NotFrozen)];
        foreach (var (machine, queue) in _queues.Index())
        {
            foreach (var operation in queue)
                _frozenOn[operation.Index] = machine;
        }
        foreach (var operation in shop.Operations)
            _candidates.Push(operation);
    }

    /// <summary>A frozen operation that would have to wait for work that it holds back, or null if the lists can be kept.</summary>
    /// <remarks>The next call goes on as if that one were not frozen.</remarks>
    public Operation? NextStuck()
    {
        while (_candidates.TryPop(out var candidate))
            TryRun(candidate);
        while (_firstBusy < _queues.Length && _queues[_firstBusy].Count == 0)
            _firstBusy++;
        if (_firstBusy == _queues.Length)
            return null;

        // All that is left waits for something that is left, so following the waits comes round to a machine's next frozen operation.
        var (current, seen) = (_queues[_firstBusy].Peek(), new HashSet<Operation>());
        while (seen.Add(current) || !IsDue(current))
            current = current.Predecessors.FirstOrDefault(before => !_hasRun[before.Index]) ?? _queues[BarredFrom(current)].Peek();
        Dequeue(_frozenOn[current.Index]);
        _frozenOn[current.Index] = NotFrozen;
        return current;
    }

    private bool IsDue(Operation operation) => _frozenOn[operation.Index] is var machine and not NotFrozen && _queues[machine].Peek() == operation;

    private int BarredFrom(Operation operation) =>
        _frozenOn[operation.Index] is var machine and not NotFrozen ? machine : operation.Options[0].MachineIndex;

    private void TryRun(Operation operation)
    {
        if (_hasRun[operation.Index] || _waits[operation.Index] > 0)
            return;
        if (_frozenOn[operation.Index] != NotFrozen)
        {
            if (!IsDue(operation))
                return;
            Dequeue(_frozenOn[operation.Index]);
        }
        else if (operation.Options.All(option => option.OccupiesMachine && _queues[option.MachineIndex].Count > 0))
        {
            foreach (var option in operation.Options)
                _heldBack[option.MachineIndex].Add(operation);
            return;
        }

        _hasRun[operation.Index] = true;
        foreach (var successor in operation.Successors)
        {
            if (--_waits[successor.Index] == 0)
                _candidates.Push(successor);
        }
    }

    private void Dequeue(int machine)
    {
        _queues[machine].Dequeue();
        foreach (var next in _queues[machine].TryPeek(out var due) ? [due] : _heldBack[machine])
            _candidates.Push(next);
    }
}
