using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Anneals a list that a <see cref="Packer"/> packs forward and backward in turn. For objectives that are all maxima.</summary>
/// <remarks>Packing a schedule from its other end never lengthens it and often shortens it, so each move comes with that gain for free.</remarks>
internal sealed class PackingSearch
{
    // Temperatures in mean durations, found on job shops with operators. Colder walks stall, and hotter ones lose the start.
    private const double Hot = 0.05, Cold = 0.02;
    private const double OtherMachineShare = 0.3, AnotherShiftShare = 0.5;

    // Packing costs about this many tabu steps.
    private const double StepsPerTrial = 1.5;

    private readonly Packer _packer;
    private readonly OrderedPlacer _placer;
    private readonly ScheduleDraft _draft;
    private readonly int[] _wishes;
    private readonly int[] _replacedCrew = new int[SizeLimits.MaxNeeds];
    private readonly int[] _list;
    private readonly int[] _trial;
    private readonly NodeArray<long> _ends;
    private readonly NodeArray<bool> _isBlocking;
    private bool _isBackward;

    public PackingSearch(Shop shop)
    {
        (Shop, _packer, _placer, _draft) = (shop, new Packer(shop), new OrderedPlacer(shop), new ScheduleDraft(shop));
        (_list, _trial, _wishes) = (new int[shop.Outset.OpenCount], new int[shop.Outset.OpenCount], new int[shop.SeatCount]);
        (_ends, _isBlocking) = (new(shop.Operations.Length), new(shop.Operations.Length));
    }

    private Shop Shop { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(ScheduleView start, SearchContext context)
    {
        Load(start, context);
        var random = context.Stream;
        long length = Timing.Never, record = long.MaxValue, trials = (long)(context.Effort / StepsPerTrial) + 1;
        for (long trial = 0; trial < trials && !context.ShouldStop; trial++, context.Steps++)
        {
            _list.CopyTo(_trial, 0);
            var replaced = trial > 0 ? Move(random) : null;
            double temperature = Shop.MeanDuration * (Hot + (Cold - Hot) * trial / trials);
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
        StartOrder.Rank(schedule, _placer.Keys);
        schedule.Held.CopyTo(_wishes, 0);
        int count = 0;
        foreach (var operation in Shop.Operations)
        {
            _placer.Choices[operation.Index] = schedule.Options[operation.Index];
            if (operation.StartedAt is not null)
                continue;
            _packer.Choose(schedule.OptionOf(operation.Index), _wishes);
            (_trial[count], _list[count++]) = ((int)_placer.Keys[operation.Index], operation.Index);
        }
        Array.Sort(_trial, _list);
        foreach (var job in Shop.Jobs)
            _packer.SetOffset(job, context.Aim.OffsetOf(job, context.Evaluator));
        _isBackward = false;
    }

    /// <returns>The option that an operation had, if it was given another.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private MachineOption? Move(SeededRandom random)
    {
        int place = random.Next(_trial.Length);
        var old = Shop.Options[_placer.Choices[_trial[place]]];
        var other = Shop.HasAlternatives && random.Chance(OtherMachineShare) ? Draw(old.Operation.Options, random) : old;
        bool changesMachine = other != old;
        if (changesMachine)
        {
            Array.Copy(_wishes, old.FirstSeat, _replacedCrew, 0, old.Needs.Length);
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
            _isBlocking[arc.Operation] = true;
        for (int place = first + direction; (uint)place < (uint)_trial.Length && !_isBlocking[_trial[place]]; place += direction)
            room++;
        foreach (var arc in blocking)
            _isBlocking[arc.Operation] = false;
        if (room > 0)
            Lists.Shift(_trial, from, from + direction * (1 + (int)(room * random.NextDouble())));
    }

    /// <summary>The quicker of two, as most of a long list of options are too slow to help.</summary>
    private static MachineOption Draw(ImmutableArray<MachineOption> options, SeededRandom random)
    {
        var (one, other) = (options[random.Next(options.Length)], options[random.Next(options.Length)]);
        return other.Duration < one.Duration ? other : one;
    }

    private void Choose(MachineOption option, ReadOnlySpan<int> crew)
    {
        crew[..option.Needs.Length].CopyTo(_wishes.AsSpan(option.FirstSeat));
        _placer.Choices[option.OperationIndex] = option.Index;
        _packer.Choose(option, _wishes);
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
            _placer.Keys[operation] = _isBackward ? -_ends[operation] : _ends[operation] - _packer.Duration(operation);
        _draft.Clear();
        _draft.Wishes = _wishes;
        _placer.TryPlaceInOrder(_draft);
        context.Offer(_draft.View);
    }
}
