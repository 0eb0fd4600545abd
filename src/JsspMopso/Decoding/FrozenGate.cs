namespace JsspMopso;

/// <summary>Holds operations back until the frozen work ahead of them on their machines is placed.</summary>
/// <param name="shop">The shop.</param>
/// <param name="choices">By operation, the index of its option. One is changed where frozen work would otherwise wait for itself.</param>
internal sealed class FrozenGate(Shop shop, int[] choices)
{
    private readonly int[] _turns = new int[shop.Machines.Length];

    // A frozen operation is let through alone, when its turn comes. All others wait, by machine, for its list to end.
    private readonly bool[] _awaitsTurn = new bool[shop.Operations.Length];
    private readonly List<Operation>[] _held = [.. shop.Machines.Select(_ => new List<Operation>())];

    public static bool IsKeptBy(ScheduleView schedule)
    {
        foreach (var machine in schedule.Shop.Machines)
        {
            if (machine.Frozen.IsEmpty)
                continue;
            int turn = 0;
            foreach (var option in schedule.On(machine))
            {
                if (turn < machine.Frozen.Length && option.Operation.StartedAt is null && option.Operation != machine.Frozen[turn++])
                    return false;
            }
        }
        return true;
    }

    public void Clear()
    {
        Array.Clear(_turns);
        Array.Clear(_awaitsTurn);
        foreach (var held in _held)
            held.Clear();
    }

    /// <summary>Takes note of a placement, which may let held operations through again.</summary>
    public void Pass(Operation placed, List<Operation> open)
    {
        if (placed.FrozenPlace is null)
            return;
        var machine = placed.Options[0].Machine;
        int turn = ++_turns[machine.Index];
        if (turn == machine.Frozen.Length)
        {
            open.AddRange(_held[machine.Index]);
            _held[machine.Index].Clear();
        }
        else if (_awaitsTurn[machine.Frozen[turn].Index])
        {
            open.Add(machine.Frozen[turn]);
        }
    }

    /// <summary>Takes out of a list those whose turn it is not. If nothing else is open, one goes to another of its machines.</summary>
    public void HoldBack(List<Operation> opened, bool othersAreOpen)
    {
        for (int i = opened.Count - 1; i >= 0; i--)
        {
            var option = shop.Options[choices[opened[i].Index]];
            if (MayRun(option))
                continue;
            if (opened[i].FrozenPlace is null)
                _held[option.MachineIndex].Add(opened[i]);
            else
                _awaitsTurn[option.OperationIndex] = true;
            opened.RemoveAt(i);
        }
        for (int machine = 0; machine < _held.Length && opened.Count == 0 && !othersAreOpen; machine++)
            Divert(_held[machine], opened);
    }

    private void Divert(List<Operation> held, List<Operation> opened)
    {
        for (int i = 0; i < held.Count && opened.Count == 0; i++)
        {
            if (held[i].Options.FirstOrDefault(MayRun) is not { } other)
                continue;
            choices[other.OperationIndex] = other.Index;
            opened.Add(held[i]);
            held.RemoveAt(i);
        }
    }

    private bool MayRun(MachineOption option) =>
        !option.OccupiesMachine || _turns[option.MachineIndex] == (option.Operation.FrozenPlace ?? option.Machine.Frozen.Length);
}
