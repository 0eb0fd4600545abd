namespace JsspMopso;

/// <summary>Holds operations back until the frozen work ahead of them on their machines is placed.</summary>
/// <param name="shop">The shop.</param>
/// <param name="choices">By operation, the index of its option. One is changed where frozen work would otherwise wait for itself.</param>
internal sealed class FrozenGate(Shop shop, int[] choices)
{
    private readonly int[] _turns = new int[shop.Machines.Length];
    private readonly List<Operation> _held = [];

    public static bool IsKeptBy(ScheduleView schedule)
    {
        foreach (var machine in schedule.Shop.Machines)
        {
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
        _held.Clear();
    }

    /// <summary>Takes note of a placement, which may let held operations through again.</summary>
    public void Pass(Operation placed, List<Operation> open)
    {
        if (placed.FrozenPlace is null)
            return;
        _turns[placed.Options[0].MachineIndex]++;
        open.AddRange(_held);
        _held.Clear();
    }

    /// <summary>Takes out of a list those whose turn it is not. If nothing else is open, one goes to another of its machines.</summary>
    public void HoldBack(List<Operation> opened, bool othersAreOpen)
    {
        for (int i = opened.Count - 1; i >= 0; i--)
        {
            if (MayRun(shop.Options[choices[opened[i].Index]]))
                continue;
            _held.Add(opened[i]);
            opened.RemoveAt(i);
        }
        for (int i = 0; i < _held.Count && opened.Count == 0 && !othersAreOpen; i++)
        {
            if (_held[i].Options.FirstOrDefault(MayRun) is not { } other)
                continue;
            choices[other.OperationIndex] = other.Index;
            opened.Add(_held[i]);
            _held.RemoveAt(i);
        }
    }

    private bool MayRun(MachineOption option) =>
        !option.OccupiesMachine || _turns[option.MachineIndex] == (option.Operation.FrozenPlace ?? option.Machine.Frozen.Length);
}
