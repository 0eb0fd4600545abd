using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The state of a tabu search on one graph, and its step.</summary>
internal sealed class TabuWalk
{
    // Operations go back and forth between machines more readily than past each other.
    private const int OptionTenureFactor = 2;

    private readonly int _shortestTenure;
    private readonly TabuList _tabu;
    private readonly MoveChoice _choice = new();
    private readonly BlockMoves? _blockMoves;
    private readonly InsertionMoves? _insertionMoves;
    private readonly Exits _exits;
    private SeededRandom _random = null!;

    public TabuWalk(ScheduleGraph graph)
    {
        Graph = graph;
        _shortestTenure = (int)Math.Clamp(Math.Round(Math.Sqrt(graph.Order.Count) / 4.2), 2, 5);
        Tails = new Tails(graph);
        _exits = new Exits(graph, Tails);
        _tabu = new TabuList(graph.Shop);
        _blockMoves = graph.Shop.HasPlainTiming ? new BlockMoves(graph, Tails, _tabu, _choice) : null;
        _insertionMoves = !graph.Shop.HasPlainTiming || graph.Shop.HasAlternatives ? new InsertionMoves(graph, Tails, _tabu, _choice) : null;
    }

    public ScheduleGraph Graph { get; }

    public Tails Tails { get; }

    /// <summary>The length of the critical path: the greatest excess over the aim's targets, of any job with open work.</summary>
    public long Length { get; private set; }

    /// <summary>The least <see cref="Length"/> since <see cref="Begin"/>.</summary>
    public long Record { get; private set; }

    /// <summary>Starts afresh in the graph's window, whose heads and tails must be up to date.</summary>
    public void Begin(SeededRandom random)
    {
        _random = random;
        _tabu.Clear();
        _exits.Collect();
        Record = Length = _exits.Longest();
    }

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
        _blockMoves?.OfferAlongPath(criticalEnd, _random);
        _insertionMoves?.OfferAlongPath(criticalEnd, _random);

        var move = _choice.Move;
        if (move.Kind == MoveKind.None)
            return false;
        ForbidUndoing(move, _shortestTenure + _random.Next(2 * _shortestTenure + 1));
        if (move.Kind == MoveKind.OtherMachine)
            Graph.Heads.Choose(move.Operation, Graph.Shop.Options[move.Option]);
        Tails.Sweep(Graph.Move(move.Operation, move.After));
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
