namespace JsspMopso;

/// <summary>Pairs one job's old placements with the steps of its route today: by id, and else by machines and order.</summary>
internal sealed class RouteAlignment
{
    private const int Unpaired = -1;

    // About 32 MB of scores. Only a route of over a thousand steps needs more, and it must have ids.
    private const long MostPairs = 2_000_000;

    // Each kind of agreement outweighs any number of the next.
    private const long SameId = 1L << 40, SameMachine = 1L << 20, SameDuration = 1;

    private readonly Placement[] _old;
    private readonly IReadOnlyList<StepDefinition> _route;
    private readonly long _now;

    // By old placement, its step today.
    private readonly int[] _steps;
    private bool _ignoresIds;

    /// <param name="old">The job's placements, in the order of its route then.</param>
    /// <param name="route">Its steps today.</param>
    /// <param name="now">The time, which decides whether a doubt matters.</param>
    public RouteAlignment(Placement[] old, IReadOnlyList<StepDefinition> route, long now)
    {
        (_old, _route, _now, _steps) = (old, route, now, [.. old.Select(_ => Unpaired)]);
        if (old.Length == route.Count && Enumerable.Range(0, old.Length).All(place => Score(place, place) > 0))
            _steps = [.. Enumerable.Range(0, old.Length)];
        else if (route.Count > 0 && !TryRenumbered())
            PairByIdsFirst();
    }

    /// <summary>The placements, each with its step's place and id today, or marked as gone.</summary>
    public IEnumerable<Placement> Renumbered => _old.Zip(_steps, (work, step) =>
        step == Unpaired ? work with { IsGone = true } : work with { Step = step, Id = _route[step].Id, IsGone = false });

    /// <summary>A step that would be further along, or less far, under another pairing that is as good. Null if there is none.</summary>
    public int? DoubtfulStep { get; private set; }

    /// <summary>Whether the ids were passed over, as they only count the steps and have shifted.</summary>
    public bool IdsHaveShifted => _ignoresIds;

    /// <summary>A spreadsheet drops the noughts of 0010.</summary>
    private static string Key(string id) => id[0] == '0' && id.All(char.IsAsciiDigit) ? id.TrimStart('0') : id;

    private long Score(int place, int step)
    {
        var (work, today) = (_old[place], _route[step]);
        if (!_ignoresIds && work.Id is { Length: > 0 } old && today.Id is { } id)
            return Key(old) == Key(id) ? SameId : 0;
        if (!today.CanRunOn(work.Machine))
            return 0;
        long duration = work.Work ?? work.End - work.Start;
        return SameMachine + (today.Options.Any(option => option.Machine == work.Machine && option.Duration == duration) ? SameDuration : 0);
    }

    /// <summary>Some exports number the steps that are left from 1 again. The ids then keep their places, while the machines move.</summary>
    private bool TryRenumbered()
    {
        var places = Enumerable.Range(0, Math.Min(_old.Length, _route.Count)).ToList();
        if (!places.TrueForAll(place => Score(place, place) == SameId) || places.TrueForAll(place => _route[place].CanRunOn(_old[place].Machine)))
            return false;
        _ignoresIds = true;
        PairInOrder();
        if (_steps.Count(step => step != Unpaired) == places.Count)
            return true;
        (_ignoresIds, DoubtfulStep) = (false, null);
        Array.Fill(_steps, Unpaired);
        return false;
    }

    private void PairByIdsFirst()
    {
        if (_old.Any(work => string.IsNullOrEmpty(work.Id)) || _route.Any(step => step.Id is null))
            PairInOrder();

        // Steps with ids may also have changed places.
        var withIds = _route.Index().Where(step => step.Item.Id is not null).ToLookup(step => Key(step.Item.Id!), step => step.Index);
        foreach (var (place, work) in _old.Index().Where(each => !string.IsNullOrEmpty(each.Item.Id)))
        {
            int[] named = [.. withIds[Key(work.Id!)].OrderBy(step => _route[step].Id != work.Id)];
            if (named is not [var step, ..])
                continue;
            if (Array.IndexOf(_steps, step) is >= 0 and var other)
                _steps[other] = Unpaired;
            _steps[place] = step;
        }
    }

    /// <summary>The best pairing that keeps both orders, as for a longest common subsequence.</summary>
    private void PairInOrder()
    {
        if ((long)_old.Length * _route.Count > MostPairs)
        {
            DoubtfulStep = _old.Any(work => work.Start < _now) ? 0 : null;
            return;
        }

        var (ahead, behind) = (Scores(backwards: false), Scores(backwards: true));
        long After(int place, int step) => behind[_old.Length - place, _route.Count - step];
        for (int place = 0, step = 0; place < _old.Length && step < _route.Count;)
        {
            if (Score(place, step) is > 0 and var score && score + After(place + 1, step + 1) == After(place, step))
                _steps[place++] = step++;
            else if (After(place + 1, step) == After(place, step))
                place++;
            else
                step++;
        }

        // How far a step may be: as far as each placement that some best pairing gives it, or not begun if one leaves it out.
        IEnumerable<StepState> States(int step) => Enumerable.Range(0, _old.Length)
            .Where(place => Score(place, step) is > 0 and var score && ahead[place, step] + score + After(place + 1, step + 1) == After(0, 0))
            .Select(place => StateOf(_old[place]))
            .Concat(MayBeNew(step) ? [StepState.NotStarted] : []);
        bool MayBeNew(int step) => Enumerable.Range(0, _old.Length + 1).Any(place => ahead[place, step] + After(place, step + 1) == After(0, 0));
        DoubtfulStep = Enumerable.Range(0, _route.Count).Cast<int?>().FirstOrDefault(step => States(step!.Value).Distinct().Count() > 1);
    }

    private StepState StateOf(Placement work) =>
        work.Start >= _now && !work.HadBegun ? StepState.NotStarted : work.End > _now ? StepState.Running : StepState.Done;

    /// <summary>By how many placements and steps are taken from one end, the best score among them.</summary>
    private long[,] Scores(bool backwards)
    {
        long[,] scores = new long[_old.Length + 1, _route.Count + 1];
        for (int places = 1; places <= _old.Length; places++)
        {
            for (int steps = 1; steps <= _route.Count; steps++)
            {
                long score = backwards ? Score(_old.Length - places, _route.Count - steps) : Score(places - 1, steps - 1);
                long unpaired = Math.Max(scores[places - 1, steps], scores[places, steps - 1]);
                scores[places, steps] = Math.Max(unpaired, scores[places - 1, steps - 1] + score);
            }
        }
        return scores;
    }
}
