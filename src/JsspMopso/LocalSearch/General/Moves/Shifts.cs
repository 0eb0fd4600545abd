using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Draws the moves that change a machine's order: a step or a run of them goes elsewhere, or changes places with another.</summary>
internal sealed class Shifts(Timetable timetable, Mover mover, Placer placer)
{
    private const int LongestRun = 16, NearPlaces = 10, NearestKin = 2;

    private readonly Network _network = timetable.Network;
    private readonly Links _links = timetable.Links;
    private readonly Heads _heads = timetable.Heads;
    private readonly Knots? _loads = timetable.Network.HasLoads ? timetable.Heads.Knots : null;
    private readonly TopologicalOrder _order = timetable.Order;
    private readonly Sequences _sequences = timetable.Sequences;
    private readonly Run _run = new();
    private readonly Run _otherRun = new();

    /// <summary>False if what was drawn cannot be done. It may then be half done, and must be taken back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryApply(MoveKind kind, int operation, SeededRandom random)
    {
        var old = _heads.OptionOf(operation);
        var options = _network.OptionsOf(operation);
        bool goesLater = random.Next(2) == 0;
        var option = kind.Reach == Reach.Back ? placer.OptionOn(_network.Previous!.MachineOf(operation), operation)
            : options.Length == 1 ? old
            : options[random.Next(options.Length)];
        if (option is not { OccupiesMachine: true } || !TryGather(_run, operation, option, kind.IsRun, random))
            return false;

        int after = kind.Reach == Reach.Back ? OldPlace(option) : DrawPlace(kind, option, goesLater, random);
        if (after == _links.None || _run.Holds(after) || _run.First == _links.MachineSuccessor[after])
            return false;
        if (kind.Deed == Deed.Insert)
            return TryPlace(_run, after, kind.Extent, random);

        int other = goesLater ? after : _links.MachineSuccessor[after];
        return old.OccupiesMachine && _order.InWindow(other)
            && placer.OptionOn(old.MachineIndex, other) is { } otherOption
            && TryGather(_otherRun, other, otherOption, kind.IsRun, random)
            && TryExchange(kind.Extent, random);
    }

    /// <summary>Lists an operation, or its run, with the options that they would have on another's machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryGather(Run run, int operation, MachineOption option, bool isRun, SeededRandom random)
    {
        run.Count = 0;
        int first = operation;
        for (int left = isRun && random.Next(2) == 0 ? LongestRun / 2 : 0;
            left > 0 && AreKin(_links.MachinePredecessor[first], first); left--)
            first = _links.MachinePredecessor[first];
        for (int member = first; ; member = _links.MachineSuccessor[member])
        {
            if (_network.IsFixed(member) || (member == operation ? option : placer.OptionOn(option.MachineIndex, member)) is not { } own)
                return false;
            run.Members[run.Count++] = (own.Index, member, _loads?.Joins(member) == true);
            int next = _links.MachineSuccessor[member];
            if (!isRun || run.Count == LongestRun || !_order.InWindow(next))
                return true;
            bool goesOn = HasFamily(member) ? AreKin(member, next) && random.Next(LongestRun) > 0 : run.Count == 1 || random.Next(2) == 0;
            if (!goesOn)
                return true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasFamily(int operation) => _heads.SetupKey[operation] != SetupTable.NoFamily || _heads.OptionOf(operation).IsInOven;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreKin(int node, int next) => _order.InWindow(node) && HasFamily(node)
        && (_heads.OptionOf(node).IsInOven ? _loads!.Joins(next) : _heads.SetupKey[node] == _heads.SetupKey[next]);

    /// <summary>A node to follow, so many places from the run's own or from its time. A step alone stops at its job's neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrawPlace(MoveKind kind, MachineOption option, bool goesLater, SeededRandom random)
    {
        int most = kind.Reach switch
        {
            Reach.Kin => NearestKin,
            Reach.Near => 1 + random.Next(NearPlaces),
            _ => NearPlaces + _order.Window.Length / _network.MachineCount,
        };
        int places = 1 + random.Next(most);
        bool staysOn = _links.MachinePredecessor[_run.First] != _links.None
            && _heads.OptionOf(_run.First).MachineIndex == option.MachineIndex;
        int after = !staysOn ? timetable.Edges.LastBy(option.MachineIndex, _heads.End[_run.First] - _heads.Duration[_run.First] / 2)
            : goesLater ? _run.Last
            : _links.MachinePredecessor[_run.First];
        places -= staysOn || kind.Reach == Reach.Kin || kind.Deed == Deed.Exchange ? 0 : random.Next(2);

        bool isAlone = kind.Extent == Extent.Step;
        long earliest = isAlone && !goesLater ? _sequences.EarliestTime(_run.First) : Timing.Never;
        long latest = isAlone && goesLater ? _sequences.LatestTime(_run.First) : -Timing.Never;
        int passes = 0;
        for (; places > 0; passes++)
        {
            int passed = goesLater ? _links.MachineSuccessor[after] : after;
            if (!_order.InWindow(passed) || _heads.End[passed] >= latest || _heads.End[passed] <= earliest || _network.IsFixed(passed))
                break;
            after = goesLater ? passed : _links.MachinePredecessor[passed];
            bool counts = kind.Reach != Reach.Kin
                || (option.IsInOven ? Network.AreAlike(_heads.OptionOf(passed), option) : _heads.SetupKey[passed] == option.SetupKey);
            places -= counts ? 1 : 0;
        }
        if (places == 0)
            return after;

        // It has come to an end, so any place on the way will do.
        for (int back = random.Next(passes + (staysOn ? 0 : 1)); back > 0; back--)
            after = goesLater ? _links.MachinePredecessor[after] : _links.MachineSuccessor[after];
        return kind.Reach == Reach.Kin ? _links.None : after;
    }

    /// <summary>The node that the run followed in the previous plan, if that is where it was.</summary>
    private int OldPlace(MachineOption option)
    {
        int edge = timetable.Edges.LastBefore(option.MachineIndex), old = _network.Previous!.PredecessorOf(_run.First);
        if (old == PreviousOrders.Nothing || !_order.InWindow(old))
            return old == edge || (old == PreviousOrders.Nothing && !_links.IsOperation(edge)) ? edge : _links.None;
        return _heads.OptionOf(old) is { OccupiesMachine: true } now && now.MachineIndex == option.MachineIndex ? old : _links.None;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryExchange(Extent extent, SeededRandom random)
    {
        int after = _links.MachinePredecessor[_run.First], otherAfter = _links.MachinePredecessor[_otherRun.First];
        if (_run.Holds(otherAfter) || _otherRun.Holds(after) || after == otherAfter)
            return false;

        int before = _links.MachineSuccessor[_run.Last], otherBefore = _links.MachineSuccessor[_otherRun.Last];
        (bool joined, bool otherJoined) = (_loads?.Joins(before) == true, _loads?.Joins(otherBefore) == true);
        for (int member = 0; _network.SeatCount > 0 && member < _otherRun.Count; member++)
            mover.Release(_otherRun.Members[member].Operation);

        if (!TryPlace(_run, otherAfter, extent, random) || !TryPlace(_otherRun, after, extent, random))
            return false;
        _loads?.SetJoins(_run.First, _otherRun.Members[0].Joins);
        _loads?.SetJoins(_otherRun.First, _run.Members[0].Joins);
        _loads?.SetJoins(before, joined);
        _loads?.SetJoins(otherBefore, otherJoined);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPlace(Run run, int after, Extent extent, SeededRandom random)
    {
        for (int place = 0; place < run.Count; place++)
        {
            var (index, operation, joins) = run.Members[place];
            var option = _network.Options[index];
            if (!(extent == Extent.Step ? placer.TryPlaceStep(option, after, random) : placer.TryPlaceJob(option, after, extent, random)))
                return false;
            if (place > 0 && option.IsInOven)
                _loads!.SetJoins(operation, joins && _links.MachinePredecessor[operation] == after);
            after = operation;
        }
        return true;
    }

    /// <summary>Neighbours on one machine, each with the option that it is to get and with whether it joined a load.</summary>
    private sealed class Run
    {
        public readonly NodeArray<(int Option, int Operation, bool Joins)> Members = new(LongestRun);

        public int Count { get; set; }

        public int First => Members[0].Operation;

        public int Last => Members[Count - 1].Operation;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Holds(int node)
        {
            for (int place = 0; place < Count; place++)
            {
                if (Members[place].Operation == node)
                    return true;
            }
            return false;
        }
    }
}
