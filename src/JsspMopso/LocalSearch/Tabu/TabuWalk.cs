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

    public TabuWalk(Timetable graph)
    {
        var network = graph.Network;
        (Graph, _deadlines) = (graph, new long[network.Jobs.Length]);
        _shortestTenure = (int)Math.Clamp(Math.Round(Math.Sqrt(graph.Order.Count) / 4.2), 2, 5);
        Tails = graph.NewTails();
        Paths = new Paths(graph, Tails);
        _exits = new Exits(graph, Tails, Paths);
        (_tabu, _choice) = (new TabuList(network), new MoveChoice(graph.Links));
        _blockMoves = new BlockMoves(graph, Tails, Paths, _tabu, _choice);
        _crewMoves = new CrewMoves(graph, Tails, Paths, _tabu, _choice);
        _insertionMoves = network.HasChoices || network.SeatCount > 0 ? new InsertionMoves(graph, Tails, Paths, _tabu, _choice, _crewMoves) : null;
        _workPricing = network.HasChoices ? new WorkPricing(network) : null;
    }

    public Timetable Graph { get; }

    public Tails Tails { get; }

    public Paths Paths { get; }

    /// <summary>The length of the critical path: the most working time by which a job with open work misses its deadline.</summary>
    public long Length { get; private set; }

    /// <summary>The least <see cref="Length"/> since <see cref="Begin"/>.</summary>
    public long Record { get; private set; }

    /// <summary>Sets the deadlines by which the whole graph would beat its present excess over the aim's targets.</summary>
    public void AimAt(Aim aim, Evaluator evaluator)
    {
        aim.SetDeadlines(Graph.View, evaluator, _deadlines);
        foreach (var job in Graph.Network.Jobs)
            Tails.SetDeadline(job, _deadlines[job.Index]);
        _blockMoves.LastDeadline = _deadlines.Max();
        Tails.Sweep(Graph.Order.Count - 1);
    }

    /// <summary>Draws what added work costs from here on. The graph's view must be up to date.</summary>
    public void PriceWork(SeededRandom random) => _insertionMoves?.WorkPrice = _workPricing?.Draw(Graph.View, random) ?? 0;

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
        Paths.Open();
        _exits.Collect();
        Record = Length = _exits.Longest();
    }

    /// <summary>Whether the walk has beaten a record by enough to deserve more patience.</summary>
    public bool HasGainedOn(long record) => Length < record - Graph.Network.MeanDuration / DurationsPerGain;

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
        Paths.ForgetAround(move.Operation);
        Paths.Retime(move.Operation, Make(move, tenure: _shortestTenure + _random.Next(2 * _shortestTenure + 1)));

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
                _tabu.ForbidOption(Graph.Heads.Choice[move.Operation], OptionTenureFactor * tenure);
                Graph.Heads.Choose(move.Operation, Graph.Network.Options[move.Target]);
                return Graph.Move(move.Operation, move.After);
            case var _ when Graph.Network.HasSideSequences:
                return PassInEverySequence(move, tenure);
            default:
                ForbidUndoing(move, spot: move.Operation, move.After, tenure);
                return Graph.Move(move.Operation, move.After);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Relinking PassInEverySequence(TabuMove move, int tenure)
    {
        for (int sequence = 0; sequence < Graph.Sequences.CountOf(move.Operation); sequence++)
        {
            int spot = Graph.Sequences.SpotOf(move.Operation, sequence);
            _afters[sequence] = Paths.SpotPast(move.Target, spot, move.Kind);
            if (_afters[sequence] != Graph.Sequences.Previous(spot))
                ForbidUndoing(move, spot, _afters[sequence], tenure);
        }
        return Graph.Move(Graph.Heads.OptionOf(move.Operation), _afters);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ForbidUndoing(TabuMove move, int spot, int after, int tenure)
    {
        var sequences = Graph.Sequences;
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
