using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The state of a tabu search on one graph, and its step.</summary>
internal sealed class TabuWalk
{
    private static readonly int ShortestTenure = (int)Tune.Get("tmin", 3);
    private static readonly int LongestTenure = (int)Tune.Get("tmax", 9);
    private static readonly int OptionTenureFactor = (int)Tune.Get("oten", 2);

    private readonly TabuList _tabu;
    private readonly MoveChoice _choice = new();
    private readonly BlockMoves? _blockMoves;
    private readonly InsertionMoves? _insertionMoves;
    private Evaluator _evaluator = null!;
    private SeededRandom _random = null!;

    public TabuWalk(ScheduleGraph graph)
    {
        Graph = graph;
        Tails = new Tails(graph);
        _tabu = new TabuList(graph.Shop);
        _blockMoves = graph.Shop.HasPlainTiming ? new BlockMoves(graph, Tails, _tabu, _choice) : null;
        _insertionMoves = !graph.Shop.HasPlainTiming || graph.Shop.HasAlternatives ? new InsertionMoves(graph, Tails, _tabu, _choice) : null;
    }

    public ScheduleGraph Graph { get; }

    public Tails Tails { get; }

    /// <summary>The length of the critical path: the greatest excess over the aim's targets.</summary>
    public long Length { get; private set; }

    /// <summary>The least <see cref="Length"/> since <see cref="Begin"/>.</summary>
    public long Record { get; private set; }

    public void Begin(Aim aim, Evaluator evaluator, SeededRandom random)
    {
        (_evaluator, _random) = (evaluator, random);
        _tabu.Clear();
        Tails.AimAt(aim, evaluator);
        Record = Length = evaluator.Greatest(Graph.Heads.End.Items, Tails.JobOffsets);
    }

    /// <summary>Makes the best allowed move. False if the critical path offers none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Step()
    {
        long[] ends = Graph.Heads.End.Items;
        _tabu.Advance();
        _choice.Reset(Record, _random);
        int criticalEnd = _evaluator.CriticalEnd(ends, Tails.JobOffsets, Length, _random);
        if (Graph.Order.PlaceOf[criticalEnd] < Graph.Order.Count)
        {
            _blockMoves?.OfferAlongPath(criticalEnd, _random);
        _insertionMoves?.OfferAlongPath(criticalEnd, _random);
        }

        var move = _choice.Move;
        if (move.Kind == MoveKind.None)
            return false;
        ForbidUndoing(move, ShortestTenure + _random.Next(LongestTenure - ShortestTenure + 1));
        if (move.Kind == MoveKind.OtherMachine)
            Graph.Heads.Choose(move.Operation, Graph.Shop.Options[move.Option]);
        Tails.Sweep(Graph.Move(move.Operation, move.After));
        Length = _evaluator.Greatest(ends, Tails.JobOffsets);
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
