using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Anneals one list of all the operations, and places them afresh in that order at every step.</summary>
/// <remarks>
/// A step is slower than one in the graph, but reorders groups, resources and machines at once, picks among identical
/// resources by itself, and can move a whole job. Every schedule of every shop is within its reach.
/// </remarks>
internal sealed class ListAnnealing(Shop shop)
{
    private const double JobShare = 0.1, JobShareInOneOrder = 0.7, ChoiceShare = 0.35;

    // Placing everything costs several times as much as retiming the graph.
    private const int GraphTrialsPerTrial = 4;

    private readonly ScheduleDraft _draft = new(shop);
    private readonly OrderedPlacer _placer = new(shop);
    private readonly Operation[] _open = [.. shop.Operations.Where(operation => operation.StartedAt is null)];
    private readonly int[] _wishes = new int[shop.SeatCount];
    private readonly State _current = new(shop);

    // Some schedules are good only by several changes at once. Only in a tiny shop is there a fair chance of hitting on them.
    private readonly double _anotherMoveShare = Math.Min(0.6, 6.0 / shop.Outset.OpenCount);

    public Shop Shop => shop;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(ScheduleView start, long graphTrials, SearchContext context)
    {
        Load(start);
        var thermostat = default(Thermostat);
        double score = context.Offer(start);
        for (long trial = 0, trials = graphTrials / GraphTrialsPerTrial; trial < trials && !context.ShouldStop; trial++)
        {
            thermostat.Cool(trial, trials, _open.Length);
            Restore();
            do
                Move(context.Stream);
            while (context.Stream.Chance(_anotherMoveShare));
            _draft.Clear();
            _draft.Wishes = _wishes;
            if (!_placer.TryPlaceInOrder(_draft))
                continue;

            double candidate = context.Step(_draft.View);
            if (thermostat.Accepts(candidate - score, context.Stream))
            {
                score = candidate;
                Keep();
            }
        }
    }

    private void Load(ScheduleView schedule)
    {
        StartOrder.Rank(schedule, _current.Keys);
        schedule.Options.AsSpan(0, _current.Choices.Length).CopyTo(_current.Choices);
        schedule.Held.CopyTo(_current.Wishes, 0);
        if (shop.SameOrder)
            JobOrders.KeptBy(schedule)!.Jobs.CopyTo(_current.Jobs, 0);
    }

    private void Restore()
    {
        _current.Keys.CopyTo(_placer.Keys, 0);
        _current.Choices.CopyTo(_placer.Choices, 0);
        _current.Jobs.CopyTo(_placer.Jobs, 0);
        _current.Wishes.CopyTo(_wishes, 0);
    }

    // The keys become the places that the operations really took, so that they do not drift apart.
    private void Keep()
    {
        for (int place = 0; place < _placer.Placed.Count; place++)
            _current.Keys[_placer.Placed[place]] = place;
        _placer.Choices.CopyTo(_current.Choices, 0);
        _placer.Jobs.CopyTo(_current.Jobs, 0);
        _wishes.CopyTo(_current.Wishes, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(SeededRandom random)
    {
        var operation = _open[random.Next(_open.Length)];
        double shift = (random.Next(2) == 0 ? 1 : -1) * Distance(_open.Length, random);
        if (random.Chance(shop.SameOrder ? JobShareInOneOrder : JobShare))
        {
            MoveJob(operation.Job, shift, random);
            return;
        }

        if (operation.HasChoice && (shop.SameOrder || random.Chance(ChoiceShare)))
        {
            var option = operation.Options[random.Next(operation.Options.Length)];
            _placer.Choices[operation.Index] = option.Index;
            Crews.WishAtRandom(option, _wishes, random);
            shift *= random.Next(2);
        }
        _placer.Keys[operation.Index] += shift;
    }

    private void MoveJob(Job job, double shift, SeededRandom random)
    {
        if (shop.SameOrder)
        {
            int[] jobs = _placer.Jobs;
            int from = Array.IndexOf(jobs, job.Index);
            int to = Math.Clamp(from + Math.Sign(shift) * (int)Distance(jobs.Length, random), 0, jobs.Length - 1);
            Lists.Shift(jobs, from, to);
            shift = (to - from) * (double)_open.Length / jobs.Length;
        }
        foreach (var operation in job.Operations)
            _placer.Keys[operation.Index] += shift;
    }

    /// <summary>From 1 to a list's length, each order of magnitude as often as any other.</summary>
    private static double Distance(int length, SeededRandom random) => Math.Pow(length + 1, random.NextDouble());

    private sealed class State(Shop shop)
    {
        public double[] Keys { get; } = new double[shop.Operations.Length];

        public int[] Choices { get; } = new int[shop.Operations.Length];

        public int[] Wishes { get; } = new int[shop.SeatCount];

        public int[] Jobs { get; } = new int[shop.Jobs.Length];
    }
}
