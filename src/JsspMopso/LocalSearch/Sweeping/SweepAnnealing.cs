using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Anneals the machines' orders in sweeps of a <see cref="Frontier{TGaps}"/>, at which a trial is exact and costs next to nothing.</summary>
internal sealed class SweepAnnealing<TGaps> : ISearch
    where TGaps : struct, IGaps
{
    // How many of a machine's waiting operations one move may reorder.
    private const int LongestMove = 4;

    // In the score's units. A flight that ends warm meets more of a long front.
    private const double Hot = 0.5, ColdForSums = 0.1, ColdForChoices = 0.25;

    // The last sweeps take no move that loses.
    private const double QuenchedShare = 0.1;

    private readonly Links _links;
    private readonly Frontier<TGaps> _frontier;
    private readonly LaneScore _score;
    private readonly int[] _moved = new int[LongestMove + 2];
    private readonly float[] _scratch = new float[LongestMove];

    // The operations in the order in which the sweep has passed them, with their ends.
    private readonly NodeArray<int> _passed;
    private readonly NodeArray<float> _ends;
    private int _passedCount;
    private float _current;
    private float _temperature;
    private long _trialsLeft;

    public SweepAnnealing(Timetable timetable, Evaluator evaluator, Func<Lanes, TGaps> gaps)
    {
        (Timetable, _links, _score) = (timetable, timetable.Links, new LaneScore(timetable.Network, evaluator));
        _frontier = new Frontier<TGaps>(timetable, _score, gaps);
        (_passed, _ends) = (new(timetable.Order.Count), new(timetable.Order.Count));
    }

    /// <summary>The lanes' completions as the last sweep left them, in its first row.</summary>
    public Lanes Completions => _frontier.Completions;

    private Timetable Timetable { get; }

    private Span<int> Order => Timetable.Order.Operations.Items.AsSpan(0, Timetable.Order.Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(SearchContext context, int effort)
    {
        context.Offer(Timetable.View);
        _frontier.Load();
        _frontier.Rewind(Order);
        _score.AimAt(context.Aim, Timetable.View, context.Values, _frontier.Completions);
        long sweeps = (long)effort * Thermostat.TrialsPerEffort / Timetable.Order.Count + 1;
        float record = float.PositiveInfinity;
        double cooling = (context.Evaluator.HasSums ? ColdForSums : ColdForChoices) / Hot;
        for (long sweep = 0; sweep < sweeps && !context.ShouldStop; sweep++)
        {
            bool isQuenched = sweeps - sweep <= Math.Max(1, sweeps * QuenchedShare);
            _temperature = isQuenched ? 0 : (float)(_score.Unit * Hot * Math.Pow(cooling, (double)sweep / sweeps));
            _trialsLeft = context.StepsLeft;
            if (sweep > 0)
                _frontier.Rewind(Order);
            Sweep(context.Stream);
            context.Steps += context.StepsLeft - _trialsLeft;
            if (_current < record || context.Objectives.Length > 1)
                Offer(context);
            record = Math.Min(record, _current);
        }
        Offer(context);
    }

    private void Offer(SearchContext context)
    {
        Timetable.Order.NotePlaces(0, Timetable.Order.Count - 1);
        Timetable.Heads.Sweep(0);
        context.Offer(Timetable.View);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(SeededRandom random)
    {
        var order = Order;
        bool hasChoices = Timetable.Network.HasChoices;
        (_current, _passedCount) = (_score.Of(_frontier.Completions, Frontier<TGaps>.Current), 0);
        foreach (int operation in order)
        {
            // One that is no longer waiting was taken forward by a move.
            if (!_frontier.IsWaiting(operation))
                continue;
            if (hasChoices && TryOtherMachine(operation, random))
                continue;
            if (!(_frontier.IsWaiting(_links.MachineSuccessor[operation]) && TryMove(operation, random)))
                Pass(operation);
        }
        _passed.Items.CopyTo(order);
    }

    /// <summary>Keeps the list sorted by ends, so that each operation is met when all that it holds up have arrived.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pass(int operation)
    {
        float end = _frontier.Pass(operation);
        int place = _passedCount++;
        for (; place > 0 && _ends[place - 1] > end; place--)
            (_passed[place], _ends[place]) = (_passed[place - 1], _ends[place - 1]);
        (_passed[place], _ends[place]) = (operation, end);
    }

    /// <summary>Tries a machine's first operation behind one of those that wait after it, or that one in front of it. It is passed if that is taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryMove(int first, SeededRandom random)
    {
        int draw = random.Next(2 * (LongestMove - 1)), wanted = 2 + (draw >> 1), count = 1, last = first;
        bool goesBack = (draw & 1) == 0;
        _moved[1] = first;
        do
            _moved[++count] = last = _links.MachineSuccessor[last];
        while (count < wanted && _frontier.IsWaiting(_links.MachineSuccessor[last]));

        // They lie in the middle of the buffer, so that either end can be copied to the other.
        (_moved[0], _moved[count + 1]) = (last, first);
        var order = _moved.AsSpan(goesBack ? 2 : 0, count);
        if (_links.UpsetsFixed(first, last) || !Accepts(order, _links.MachineSuccessor[last], left: null, random))
            return false;
        _links.Move(goesBack ? first : last, goesBack ? last : _links.MachinePredecessor[first]);
        int passed = goesBack ? count : 2;
        for (int i = count - 1; i >= passed; i--)
            _frontier.FindTail(order[i]);
        foreach (int operation in order[..passed])
            Pass(operation);
        return true;
    }

    /// <summary>Tries an operation first or second after the cut on another of its machines. It is passed if that is taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryOtherMachine(int operation, SeededRandom random)
    {
        var options = Timetable.Network.OptionsOf(operation);
        int draw = random.Next(2 * options.Length);
        var (own, other) = (Timetable.Heads.OptionOf(operation), options[draw >> 1]);
        if (other.MachineIndex == own.MachineIndex || !own.OccupiesMachine || !other.OccupiesMachine || !Timetable.CrewSuits(other))
            return false;
        int next = _frontier.NextOn(other.MachineIndex);
        bool goesSecond = (draw & 1) == 0 && _frontier.IsWaiting(next);
        int after = goesSecond ? next : _links.MachinePredecessor[next];
        if (_links.UpsetsFixed(operation, after))
            return false;

        (_moved[0], _moved[1]) = (next, operation);
        var order = _moved.AsSpan((goesSecond ? 0 : 1)..2);
        Rechoose(own, other);
        float wasReady = _frontier.SetNextOn(own.MachineIndex, _links.MachineSuccessor[operation]);
        if (!Accepts(order, _links.MachineSuccessor[after], (own.MachineIndex, wasReady), random))
        {
            Rechoose(other, own);
            _frontier.SetNextOn(own.MachineIndex, operation);
            return false;
        }
        _links.Move(operation, after);
        Timetable.Heads.Choose(operation, other);
        foreach (int passed in order)
            Pass(passed);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rechoose(MachineOption from, MachineOption to)
    {
        _score.Rechoose(from, to);
        _frontier.Choose(to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Accepts(ReadOnlySpan<int> order, int follower, (int Machine, float Ready)? left, SeededRandom random)
    {
        if (_trialsLeft == 0)
            return false;
        _trialsLeft--;
        bool isExact = _frontier.Estimate(order, follower, left, _scratch);
        float limit = _current + _temperature * (float)Thermostat.Allowance(random), score = _score.Of(_frontier.Completions, Frontier<TGaps>.Candidate);
        if (score <= limit && !isExact)
        {
            _frontier.Complete(order, _scratch);
            score = _score.Of(_frontier.Completions, Frontier<TGaps>.Candidate);
        }
        if (score > limit)
            return false;
        _current = score;
        _frontier.TakeCandidate();
        return true;
    }
}
