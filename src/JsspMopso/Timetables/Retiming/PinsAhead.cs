namespace JsspMopso;

/// <summary>For each machine, resource and group, the pinned steps that are still to come while a lineup is timed.</summary>
internal sealed class PinsAhead
{
    private readonly Lineup _lineup;
    private readonly Heads _heads;
    private readonly List<Operation>?[] _pins;
    private readonly int[] _passed;

    public PinsAhead(Lineup lineup, Timetable timetable)
    {
        (_lineup, _heads) = (lineup, timetable.Heads);
        _pins = new List<Operation>?[FirstJob + lineup.Shop.Jobs.Length];
        _passed = new int[_pins.Length];
        foreach (var step in lineup.Shop.PinnedToTimes)
        {
            var option = lineup.OptionOf(step.Index);
            if (option.OccupiesMachine)
                (_pins[option.MachineIndex] ??= []).Add(step);
            foreach (int resource in lineup.CrewOf(option))
                (_pins[FirstResource + resource] ??= []).Add(step);
            if (step.GroupMates.Length > 1)
                (_pins[FirstJob + step.Job.Index] ??= []).Add(step);
        }
    }

    private int FirstResource => _lineup.Shop.Machines.Length;

    private int FirstJob => FirstResource + _lineup.Shop.Resources.Length;

    public void Clear() => Array.Clear(_passed);

    /// <summary>The turn behind the first pinned step that an option pushes as it is timed. Null if it pushes none.</summary>
    /// <param name="option">A step that is not pinned.</param>
    /// <param name="turn">Its turn, which never falls from one call to the next.</param>
    /// <param name="isTimed">By operation.</param>
    public long? TurnBehind(MachineOption option, long turn, bool[] isTimed)
    {
        long first = long.MaxValue, end = _heads.End[option.OperationIndex];
        if (option.OccupiesMachine && Next(option.MachineIndex, turn, isTimed) is { } pinned && Pushes(option, end, pinned))
            first = pinned.PinnedStart!.Value;
        foreach (int resource in _lineup.CrewOf(option))
        {
            if (Next(FirstResource + resource, turn, isTimed)?.PinnedStart is { } start && end > start)
                first = Math.Min(first, start);
        }
        if (Next(FirstJob + option.JobIndex, turn, isTimed) is { PinnedStart: { } mateStart } mate
            && mate.GroupMates[0] == option.Operation.GroupMates[0] && end + option.WaitAfter > mateStart)
            first = Math.Min(first, mateStart);
        return first == long.MaxValue ? null : Turn.At(first, Standing.Behind);
    }

    /// <summary>Where both are as planned the setups are known to fit, perhaps only by way of the work between them.</summary>
    private bool Pushes(MachineOption option, long end, Operation pinned)
    {
        int operation = option.OperationIndex;
        bool isAsPlanned = end <= _lineup.Ends[operation] && !_lineup.IsMoved[operation] && !_lineup.IsMoved[pinned.Index];
        return end > pinned.PinnedStart
            || (!isAsPlanned && !_heads.Knots!.LeavesRoom(operation, pinned.Index, pinned.PinnedStart!.Value));
    }

    private Operation? Next(int sequence, long turn, bool[] isTimed)
    {
        if (_pins[sequence] is not { } pins)
            return null;
        for (ref int passed = ref _passed[sequence]; passed < pins.Count; passed++)
        {
            if (!isTimed[pins[passed].Index] && Turn.At(pins[passed].PinnedStart!.Value, Standing.Behind) > turn)
                return pins[passed];
        }
        return null;
    }
}
