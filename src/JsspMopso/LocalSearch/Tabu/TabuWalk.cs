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
    private readonly WorkPricing? _workPricing;
    private readonly Exits _exits;
    private readonly long[] _deadlines;
    private SeededRandom _random = null!;

    public TabuWalk(ScheduleGraph graph)
    {
        Graph = graph;
        _deadlines = new long[graph.Shop.Jobs.Length];
        _shortestTenure = (int)Math.Clamp(Math.Round(Math.Sqrt(graph.Order.Count) / 4.2), 2, 5);
        Tails = new Tails(graph);
        Paths = new Paths(graph, Tails);
        _exits = new Exits(graph, Tails, Paths);
        (_tabu, _choice) = (new TabuList(graph.Shop), new MoveChoice(graph.Links));
        _blockMoves = new BlockMoves(graph, Tails, Paths, _tabu, _choice);
        _insertionMoves = graph.Shop.HasSetups || graph.Shop.HasAlternatives ? new InsertionMoves(graph, Tails, Paths, _tabu, _choice) : null;
        _workPricing = graph.Shop.HasAlternatives ? new WorkPricing(graph.Shop) : null;
    }

    public ScheduleGraph Graph { get; }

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
        foreach (var job in Graph.Shop.Jobs)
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
    public bool HasGainedOn(long record) => Length < record - Graph.Shop.MeanDuration / DurationsPerGain;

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
        if (move.Kind == MoveKind.None)
            return false;
        ForbidUndoing(move, _shortestTenure + _random.Next(2 * _shortestTenure + 1));
        if (move.Kind == MoveKind.OtherMachine)
            Graph.Heads.Choose(move.Operation, Graph.Shop.Options[move.Option]);
        Paths.Retime(Graph.Move(move.Operation, move.After));
        Length = _exits.Longest();
        Record = Math.Min(Record, Length);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ForbidUndoing(TabuMove move, int tenure)
    {
        var (operation, after, kind, _) = move;
        var links = Graph.Links;
        if (kind == MoveKind.OtherMachine)
        {
            _tabu.ForbidOption(Graph.Heads.Choice[operation], OptionTenureFactor * tenure);
        }
        else if (kind == MoveKind.Later)
        {
            for (int passed = after; passed != operation; passed = links.MachinePredecessor[passed])
                _tabu.Forbid(operation, passed, tenure);
        }
        else
        {
            for (int passed = links.MachineSuccessor[after]; passed != operation; passed = links.MachineSuccessor[passed])
                _tabu.Forbid(passed, operation, tenure);
        }
    }
}
