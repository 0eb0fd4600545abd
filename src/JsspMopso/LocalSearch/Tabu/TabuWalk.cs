using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The state of a tabu search on one graph, and its step.</summary>
internal sealed class TabuWalk
{
    // Operations go back and forth between machines more readily than past each other.
    private const int OptionTenureFactor = 2;

    // With a fine tick, a walk would go on for ever gaining a tick at a time.
    private const int DurationsPerGain = 1024;

    private readonly int _shortestTenure;
    private readonly TabuList _tabu;
    private readonly MoveChoice _choice;
    private readonly BlockMoves _blockMoves;
    private readonly InsertionMoves? _insertionMoves;
    private readonly CrewMoves _crewMoves;
    private readonly WorkPricing? _workPricing;
    private readonly Exits _exits;
    private readonly long[] _deadlines;
    private readonly int[] _afters = new int[Sequences.Most];
    private SeededRandom _random = null!;

    public TabuWalk(Timetable timetable)
    {
        var network = timetable.Network;
        (Timetable, _deadlines) = (timetable, new long[network.Jobs.Length]);
        _shortestTenure = (int)Math.Clamp(Math.Round(Math.Sqrt(timetable.Order.Count) / 4.2), 2, 5);
        Tails = timetable.NewTails();
        Paths = new Paths(timetable, Tails);
        _exits = new Exits(timetable, Tails, Paths);
        (_tabu, _choice) = (new TabuList(network), new MoveChoice(timetable.Links));
        _blockMoves = new BlockMoves(timetable, Tails, Paths, _tabu, _choice);
        _crewMoves = new CrewMoves(timetable, Tails, Paths, _tabu, _choice);
        _insertionMoves = network.HasChoices || network.SeatCount > 0
            ? new InsertionMoves(timetable, Tails, Paths, _tabu, _choice, _crewMoves)
            : null;
        _workPricing = network.HasChoices ? new WorkPricing(network) : null;
    }

    public Timetable Timetable { get; }

    public Tails Tails { get; }

    private Paths Paths { get; }

    /// <summary>The length of the critical path: the most working time by which a job with open work misses its deadline.</summary>
    public long Length { get; private set; }

    /// <summary>The least <see cref="Length"/> since <see cref="Begin"/>.</summary>
    public long Record { get; private set; }

    /// <summary>Sets the deadlines by which the whole graph would beat its present excess over the aim's targets.</summary>
    public void AimAt(Aim aim, Evaluator evaluator)
    {
        aim.SetDeadlines(Timetable.View, evaluator, _deadlines);
        foreach (var job in Timetable.Network.Jobs)
            Tails.SetDeadline(job, _deadlines[job.Index]);
        _blockMoves.LastDeadline = _deadlines.Max();
        Tails.Sweep(Timetable.Order.Count - 1);
    }

    /// <summary>Draws what added work costs from here on.</summary>
    public void PriceWork(SeededRandom random) => _insertionMoves?.WorkPrice = _workPricing?.Draw(Timetable.View, random) ?? 0;

    /// <summary>Starts afresh in the graph's window. The heads before it and the tails after it must be up to date.</summary>
    public void Begin(SeededRandom random)
    {
        _random = random;
        _tabu.Clear();
        Measure();
    }

    /// <summary>Goes on with new deadlines, and so with a new record.</summary>
    public void Measure()
    {
        Timetable.Heads.Sweep(Timetable.Order.Window.First);
        Tails.Sweep(Timetable.Order.Window.End - 1);
        _exits.Collect();
        Record = Length = _exits.Longest();
    }

    /// <summary>Whether the walk has beaten a record by enough to deserve more patience.</summary>
    public bool HasGainedOn(long record) => Length < record - Timetable.Network.MeanDuration / DurationsPerGain;

    /// <summary>Makes the best allowed move. False if the critical path offers none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Step()
    {
        // No open work counts in the aim.
        if (Length < Timing.Never / 2)
            return false;

        _tabu.Advance();
        _choice.Reset(Record, _random);
        int criticalEnd = _exits.Critical(Length, _random);
        _blockMoves.OfferAlongPath(criticalEnd, _random);
        _insertionMoves?.OfferAlongPath(criticalEnd, Length, _random);

        var move = _choice.Move;
        if (move.Kind == TabuMoveKind.None)
            return false;
        var (first, last) = Make(move, tenure: _shortestTenure + _random.Next(2 * _shortestTenure + 1));
        Timetable.Heads.Sweep(first);
        Tails.Sweep(last);

        _exits.NoteMove(move.Operation);
        Length = _exits.Longest();
        Record = Math.Min(Record, Length);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Relinking Make(TabuMove move, int tenure)
    {
        switch (move.Kind)
        {
            case TabuMoveKind.OtherCrew:
                return _crewMoves.Make(move, OptionTenureFactor * tenure);
            case TabuMoveKind.OtherMachine:
                _tabu.ForbidOption(Timetable.Heads.Choice[move.Operation], OptionTenureFactor * tenure);
                Timetable.Heads.Choose(move.Operation, Timetable.Network.Options[move.Target]);
                return Timetable.Move(move.Operation, move.After);
            case var _ when Timetable.Network.HasSideSequences:
                return PassInEverySequence(move, tenure);
            default:
                ForbidUndoing(move, spot: move.Operation, move.After, tenure);
                return Timetable.Move(move.Operation, move.After);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Relinking PassInEverySequence(TabuMove move, int tenure)
    {
        for (int sequence = 0; sequence < Timetable.Sequences.CountOf(move.Operation); sequence++)
        {
            int spot = Timetable.Sequences.SpotOf(move.Operation, sequence);
            _afters[sequence] = Paths.SpotPast(move.Target, spot, move.Kind);
            if (_afters[sequence] != Timetable.Sequences.Previous(spot))
                ForbidUndoing(move, spot, _afters[sequence], tenure);
        }
        return Timetable.Move(Timetable.Heads.OptionOf(move.Operation), _afters);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ForbidUndoing(TabuMove move, int spot, int after, int tenure)
    {
        var sequences = Timetable.Sequences;
        if (move.Kind == TabuMoveKind.Later)
        {
            for (int passed = after; passed != spot; passed = sequences.Previous(passed))
                _tabu.Forbid(move.Operation, sequences.Owner(passed), tenure);
            return;
        }
        for (int passed = sequences.Next(after); passed != spot; passed = sequences.Next(passed))
            _tabu.Forbid(sequences.Owner(passed), move.Operation, tenure);
    }
}
