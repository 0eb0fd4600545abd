using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Anneals a list that a <see cref="Packer"/> packs forward and backward in turn. For objectives that are all maxima.</summary>
/// <remarks>Packing a schedule from its other end never lengthens it and often shortens it, so each move comes with that gain for free.</remarks>
internal sealed class PackingSearch(Timetable timetable) : ISearch
{
    // Temperatures in mean durations, found on job shops with operators. Colder walks stall, and hotter ones lose the start.
    private const double Hot = 0.05, Cold = 0.02;
    private const double OtherMachineShare = 0.3, AnotherShiftShare = 0.5;

    // Packing costs about this many tabu steps.
    private const double StepsPerTrial = 1.5;

    // Every trial packs the whole list.
    private const int MostOperations = 2000;

    private readonly Network _network = timetable.Network;
    private readonly Packer _packer = new(timetable.Network);
    private readonly ListDraft _draft = new(timetable.Shop);
    private readonly int[] _replacedCrew = new int[SizeLimits.MaxNeeds];
    private readonly int[] _list = new int[timetable.Order.Count];
    private readonly int[] _trial = new int[timetable.Order.Count];
    private readonly long[] _deadlines = new long[timetable.Network.Jobs.Length];
    private readonly NodeArray<long> _ends = new(timetable.Network.OperationCount);
    private readonly NodeArray<bool> _isBlocking = new(timetable.Network.OperationCount);
    private bool _isBackward;

    public static Engine Engine { get; } = new("packing", Gait.Lists)
    {
        CanSearch = problem => problem is { IsAtMaxima: true, Network: { MovesByJob: false, OpenCount: <= MostOperations } },
        Merit = problem => Problem.Odds(
            Math.Max(problem.Makeup.Pools * problem.Makeup.Seated, 0.7 * Math.Pow(problem.Makeup.Mates, 2)) * (1 - problem.Makeup.Waste)),
        StepsPerSecond = network => 1.2e7 / network.OpenCount,
        StepsPerEffort = _ => 1 / StepsPerTrial,
        Create = (timetable, _) => new PackingSearch(timetable),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(SearchContext context, int effort)
    {
        Load(timetable.View, context);
        var random = context.Stream;
        long length = Timing.Never, record = long.MaxValue, trials = (long)(effort / StepsPerTrial) + 1;
        for (long trial = 0; trial < trials && !context.ShouldStop; trial++, context.Steps++)
        {
            _list.CopyTo(_trial, 0);
            var replaced = trial > 0 ? Move(random) : null;
            double temperature = _network.MeanDuration * (Hot + (Cold - Hot) * trial / trials);
            long limit = trial > 0 ? length + (long)(temperature * Thermostat.Allowance(random)) : long.MaxValue;
            long packed = _packer.Pack(_trial, _isBackward, limit, _ends);
            if (packed > limit)
            {
                if (replaced is not null)
                    Choose(replaced, _replacedCrew);
                continue;
            }

            if ((length = packed) < record)
            {
                record = length;
                Offer(context);
            }
            TurnRound();
        }
    }

    private void Load(ScheduleView schedule, SearchContext context)
    {
        StartOrder.Rank(schedule, _draft.Keys);
        _draft.ChooseAsIn(schedule);
        context.Aim.SetDeadlines(schedule, context.Evaluator, _deadlines);
        for (int place = 0; place < _list.Length; place++)
        {
            var option = schedule.OptionOf(_list[place] = timetable.Order.Operations[place]);
            _trial[place] = (int)_draft.Keys[option.OperationIndex];
            _packer.Choose(option, _draft.Wishes);
            _packer.SetDeadline(option.OperationIndex, _deadlines[option.JobIndex]);
        }
        Array.Sort(_trial, _list);
        _isBackward = false;
    }

    /// <returns>The option that an operation had, if it was given another.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private MachineOption? Move(SeededRandom random)
    {
        int place = random.Next(_trial.Length);
        var old = _network.Options[_draft.Choices[_trial[place]]];
        var other = _network.HasChoices && random.Chance(OtherMachineShare) ? Draw(_network.OptionsOf(old.OperationIndex), random) : old;
        bool changesMachine = other != old;
        if (changesMachine)
        {
            Array.Copy(_draft.Wishes, old.FirstSeat, _replacedCrew, 0, old.Needs.Length);
            Choose(other, other.HasSameNeedsAs(old) ? _replacedCrew : other.AnyCrew.AsSpan());
        }
        for (Shift(place, random); random.Chance(AnotherShiftShare);)
            Shift(random.Next(_trial.Length), random);
        return changesMachine ? old : null;
    }

    /// <summary>Moves an operation along the list, at most as far as the first that it may not pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift(int from, SeededRandom random)
    {
        int direction = random.Next(2) * 2 - 1, first = from, room = 0;
        var blocking = _packer.Before(_trial[from], direction < 0 == _isBackward);
        foreach (var arc in blocking)
            _isBlocking[arc.From] = true;
        for (int place = first + direction; (uint)place < (uint)_trial.Length && !_isBlocking[_trial[place]]; place += direction)
            room++;
        foreach (var arc in blocking)
            _isBlocking[arc.From] = false;
        if (room > 0)
            Lists.Shift(_trial, from, from + direction * (1 + (int)(room * random.NextDouble())));
    }

    /// <summary>The quicker of two, as most of a long list of options are too slow to help.</summary>
    private static MachineOption Draw(ReadOnlySpan<MachineOption> options, SeededRandom random)
    {
        var (one, other) = (options[random.Next(options.Length)], options[random.Next(options.Length)]);
        return other.Duration < one.Duration ? other : one;
    }

    private void Choose(MachineOption option, ReadOnlySpan<int> crew)
    {
        crew[..option.Needs.Length].CopyTo(_draft.Wishes.AsSpan(option.FirstSeat));
        _draft.Choices[option.OperationIndex] = option.Index;
        _packer.Choose(option, _draft.Wishes);
    }

    /// <summary>The next list is this schedule's from its other end. It is nearly sorted, and a stable sort keeps steps of no duration in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TurnRound()
    {
        for (int count = 0; count < _list.Length; count++)
        {
            int operation = _trial[^(count + 1)], place = count;
            for (; place > 0 && _ends[_list[place - 1]] < _ends[operation]; place--)
                _list[place] = _list[place - 1];
            _list[place] = operation;
        }
        _isBackward = !_isBackward;
    }

    private void Offer(SearchContext context)
    {
        foreach (int operation in _trial)
            _draft.Keys[operation] = _isBackward ? -_ends[operation] : _ends[operation] - _packer.Duration(operation);
        _draft.TryPlace();
        context.Offer(_draft.View);
    }
}
