using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>For one order of jobs and objectives that are all maxima: takes jobs out, and puts each back where it fits best.</summary>
/// <remarks>It is the iterated greedy search of Ruiz and Stützle (2007). Jobs that have begun keep the first places. Ties count only when an order is timed.</remarks>
internal sealed class IteratedGreedy(Timetable graph) : ISearch
{
    // More jobs and more heat, in mean durations, leave deep valleys sooner but settle less well. Found on Taillard's flow shops.
    private const int JobsTakenOut = 6;
    private const double Temperature = 0.07;

    // Each descent starts from scratch, so short flights would do little else.
    private const int StepsPerEffort = 10;

    // Inserting keeps a row of machines for each job.
    private const int MostCells = 2_000_000;

    private readonly Network _network = graph.Network;
    private readonly JobInsertion _insertion = new(graph.Network);
    private readonly InsertionScan? _scan = InsertionScan.For(graph.Network);
    private readonly ListDraft _draft = new(graph.Shop);
    private readonly int[] _current = new int[graph.Network.Jobs.Length];
    private readonly int[] _turns = new int[graph.Network.Jobs.Length];
    private readonly int _started = graph.Network.Jobs.Count(graph.Network.HasBegun);

    public static Engine Engine { get; } = new("greedy", Gait.Lists)
    {
        CanSearch = problem => problem is { IsAtMaxima: true, Network: { MovesByJob: true } network }
            && (long)network.Jobs.Length * network.MachineCount <= MostCells,
        Merit = _ => 1,
        StepsPerSecond = network => (network.IsPlain ? 1.5e8 : 4e7) / network.OpenCount,
        StepsPerEffort = _ => StepsPerEffort,
        Create = (graph, _) => new IteratedGreedy(graph),
    };

    private int[] Order => _draft.Jobs;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(SearchContext context, int effort)
    {
        if (_started == Order.Length)
            return;
        Load(graph.View, context);
        long lastStep = context.Steps + (long)effort * StepsPerEffort, miss = long.MaxValue / 2, record = miss;
        for (bool isFirst = true; context.Steps < lastStep && !context.ShouldStop; isFirst = false)
        {
            _current.CopyTo(Order, 0);
            long candidate = Descend(isFirst ? Reinsert(Order.Length - 1, Order.Length, context) : Rebuild(context), context);
            if (candidate < record)
            {
                record = candidate;
                if (_draft.TryPlace())
                    context.Offer(_draft.View);
            }
            if (candidate <= 0 && _network.Limits.HaveTimes && _draft.TryPlace())
            {
                // Deadlines follow each gain, or the search would seek as long a lead on the hard ones.
                AimFrom(_draft.View, context);
                (candidate, record) = (1, 1);
            }
            if (candidate - miss <= Temperature * _network.MeanDuration * Thermostat.Allowance(context.Stream))
            {
                miss = candidate;
                Order.CopyTo(_current, 0);
            }
        }
    }

    private void Load(ScheduleView schedule, SearchContext context)
    {
        _draft.ChooseAsIn(schedule);
        JobOrders.KeptBy(schedule)!.Jobs.OrderBy(job => !_network.HasBegun(_network.Jobs[job])).ToArray().CopyTo(_current, 0);
        _current.CopyTo(_turns, 0);
        AimFrom(schedule, context);
    }

    private void AimFrom(ScheduleView schedule, SearchContext context)
    {
        long[] deadlines = new long[_network.Jobs.Length];
        context.Aim.SetDeadlines(schedule, context.Evaluator, deadlines);
        foreach (var job in _network.Jobs)
            _insertion.Choose(job, schedule, deadlines[job.Index]);
        _scan?.Load(schedule, deadlines);
    }

    private long Rebuild(SearchContext context)
    {
        int count = Order.Length, left = Math.Max(_started, count - JobsTakenOut);
        for (; count > left; count--)
            Lists.Shift(Order, context.Stream.Next(_started, count), count - 1);
        long miss = 0;
        for (; count < Order.Length; count++)
            miss = Reinsert(count, count + 1, context);
        return miss;
    }

    /// <summary>Tries each job in turn at its best place, until a whole round has gained nothing.</summary>
    private long Descend(long miss, SearchContext context)
    {
        var turns = _turns.AsSpan(_started);
        context.Stream.Shuffle(turns);
        for (int turn = 0, fruitless = 0; fruitless < turns.Length && !context.ShouldStop;)
        {
            int tried = _scan is null ? 1 : Math.Min(InsertionScan.Lanes, turns.Length - turn);
            long moved = _scan?.MoveBest(Order, turns.Slice(turn, tried), context) ?? Reinsert(Array.IndexOf(Order, turns[turn]), Order.Length, context);
            (fruitless, miss) = (moved < miss ? 0 : fruitless + tried, Math.Min(moved, miss));
            turn = (turn + tried) % turns.Length;
        }
        return miss;
    }

    /// <summary>Moves the job at one place to its best among the first so many.</summary>
    private long Reinsert(int from, int count, SearchContext context)
    {
        if (_scan is not null)
            return _scan.MoveBest(Order.AsSpan(0, count), [Order[from]], context);
        Lists.Shift(Order, from, count - 1);
        var (place, miss) = _insertion.Best(Order.AsSpan(0, count - 1), Order[count - 1], _started, context.Stream);
        Lists.Shift(Order, count - 1, place);
        context.Steps++;
        return miss;
    }
}
