using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Draws annealing's moves along the graph's topological order, and places all operations afresh in the new order.</summary>
/// <remarks>
/// That reorders every kind of sequence at once, picks among identical resources by itself, and can move a whole job.
/// Every schedule of every shop is within its reach.
/// </remarks>
internal sealed class ListMoves(ScheduleGraph graph)
{
    private const double JobShare = 0.1, JobShareInOneOrder = 0.7, ChoiceShare = 0.35;

    private readonly Network _network = graph.Network;
    private readonly ListDraft _draft = new(graph.Shop) { Holds = graph.Holds?.Times };
    private readonly int[] _jobs = new int[graph.Network.Jobs.Length];

    // Some schedules are good only by several changes at once. Only in a tiny shop is there a fair chance of hitting on them.
    private readonly double _anotherMoveShare = Math.Min(0.6, 6.0 / graph.Order.Count);

    private readonly bool[]? _joins = graph.Network.HasLoads ? new bool[graph.Network.OperationCount] : null;
    private readonly int[]? _setters = graph.Heads.Bookings.Setups.Length > 0 ? new int[graph.Network.OperationCount] : null;

    /// <summary>The schedule that the last move led to. The graph is as it was.</summary>
    public ScheduleView View => _network.HasKnots ? _draft.Finisher.Last : _draft.View;

    public void Begin()
    {
        if (_network.MovesByJob)
            JobOrders.KeptBy(graph.View)!.Jobs.CopyTo(_jobs, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryMove(SeededRandom random)
    {
        _draft.ChooseAsIn(graph.View);
        _jobs.CopyTo(_draft.Jobs, 0);
        for (int place = 0; place < graph.Order.Count; place++)
            _draft.Keys[graph.Order.Operations[place]] = place;
        for (int operation = 0; operation < _joins?.Length; operation++)
            _joins[operation] = graph.Heads.Knots!.Joins(operation);
        _setters?.AsSpan().Fill(-1);
        do
            Move(random);
        while (random.Chance(_anotherMoveShare));
        if (!_draft.TryPlace())
            return false;
        (_draft.Finisher.Joins, _draft.Finisher.SetterWishes) = (_joins, _setters);
        _draft.Finisher.InItsOrders();
        return true;
    }

    /// <summary>Gives the graph the schedule that the last move led to.</summary>
    public void Keep()
    {
        graph.Load(View, _draft.Placed);
        _draft.Jobs.CopyTo(_jobs, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(SeededRandom random)
    {
        int operation = graph.Order.Operations[random.Next(graph.Order.Count)];
        double shift = (random.Next(2) == 0 ? 1 : -1) * Distance(graph.Order.Count, random);
        var options = _network.OptionsOf(operation);
        if (_joins is not null && random.Chance(ChoiceShare))
            (_joins[operation], shift) = (!_joins[operation], shift * random.Next(2));
        if (_setters is not null && random.Chance(ChoiceShare))
            (_setters[operation], shift) = (random.Next(_network.ResourceCount), shift * random.Next(2));
        if (random.Chance(_network.MovesByJob ? JobShareInOneOrder : JobShare))
        {
            MoveJob(_network.Jobs[options[0].JobIndex], shift, random);
            return;
        }

        if ((options.Length > 1 || !options[0].Needs.IsEmpty) && (_network.MovesByJob || random.Chance(ChoiceShare)))
        {
            var option = options[random.Next(options.Length)];
            _draft.Choices[operation] = option.Index;
            Crews.WishAtRandom(option, _draft.Wishes, random);
            shift *= random.Next(2);
        }
        _draft.Keys[operation] += shift;
    }

    private void MoveJob(Job job, double shift, SeededRandom random)
    {
        if (_network.MovesByJob)
        {
            int from = Array.IndexOf(_draft.Jobs, job.Index);
            int to = Math.Clamp(from + Math.Sign(shift) * (int)Distance(_jobs.Length, random), 0, _jobs.Length - 1);
            Lists.Shift(_draft.Jobs, from, to);
            shift = (to - from) * (double)graph.Order.Count / _jobs.Length;
        }
        foreach (var operation in job.Operations)
            _draft.Keys[operation.Index] += shift;
    }

    /// <summary>From 1 to a list's length, each order of magnitude as often as any other.</summary>
    private static double Distance(int length, SeededRandom random) => Math.Pow(length + 1, random.NextDouble());
}
