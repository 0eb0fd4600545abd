namespace JsspMopso;

/// <summary>Knows which jobs are still on each machine while a lineup is timed.</summary>
/// <remarks>Jobs that swap machines wait for each other. One is taken to move on as planned, until a round shows otherwise.</remarks>
/// <param name="lineup">The lineup.</param>
/// <param name="starts">By operation, the starts that it is being given.</param>
internal sealed class Blockers(Lineup lineup, long[] starts)
{
    private readonly List<int>[] _onMachine = [.. lineup.Shop.Machines.Select(_ => new List<int>())];
    private readonly bool[] _isTimed = new bool[starts.Length];
    private readonly long[] _movesOn = new long[starts.Length];
    private readonly HashSet<int> _guessed = [];

    public void Clear(bool isFirstRound)
    {
        for (int operation = 0; isFirstRound && operation < _movesOn.Length; operation++)
            _movesOn[operation] = lineup.IsMoved[operation] || lineup.IsLast(operation) ? Timing.Never : lineup.Starts[operation];
        Array.Clear(_isTimed);
        _guessed.Clear();
        foreach (var (machine, blockers) in _onMachine.Index())
        {
            blockers.Clear();
            blockers.AddRange(lineup.Shop.Outset.LastStarted(machine).Select(option => option.OperationIndex).Where(Blocks));
        }
    }

    /// <summary>
    /// When the jobs before an option have left its machine. A job does not block its own next step, if that runs alone.
    /// </summary>
    public long LeftFor(MachineOption option, int stepsInLoad)
    {
        long left = Timing.Never;
        foreach (int blocker in _onMachine[option.MachineIndex])
        {
            int next = blocker + 1;
            if (next == option.OperationIndex && stepsInLoad == 1)
                continue;
            if (!_isTimed[next])
                _guessed.Add(next);
            left = Math.Max(left, _isTimed[next] ? starts[next] : _movesOn[next]);
        }
        return left;
    }

    /// <summary>The last turn of the steps that must start before an option's machine is free, and have not been timed.</summary>
    public long TurnToLeave(MachineOption option, long[] turns)
    {
        long turn = long.MinValue;
        foreach (int blocker in _onMachine[option.MachineIndex])
            turn = _isTimed[blocker + 1] || blocker + 1 == option.OperationIndex ? turn : Math.Max(turn, turns[blocker + 1]);
        return turn;
    }

    public void Note(MachineOption option, ReadOnlySpan<int> load)
    {
        if (option.OccupiesMachine)
            _onMachine[option.MachineIndex].Clear();
        foreach (int member in load)
        {
            _isTimed[member] = true;
            if (option.OccupiesMachine && Blocks(member))
                _onMachine[option.MachineIndex].Add(member);
        }
    }

    /// <summary>After a round: whether some job moved on later than was thought, so that another is needed.</summary>
    public bool Learn()
    {
        bool isLater = false;
        foreach (int next in _guessed)
        {
            isLater |= starts[next] > _movesOn[next];
            _movesOn[next] = Math.Max(_movesOn[next], starts[next]);
        }
        return isLater;
    }

    private bool Blocks(int operation) => lineup.Shop.Facts[operation].Blocks && !lineup.AwaitsLast(operation);
}
