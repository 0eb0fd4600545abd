namespace JsspMopso.Testing;

/// <summary>Makes awkward shops. Each rule is switched on separately, so that rules are met both alone and together.</summary>
internal sealed class RandomShop
{
    private static readonly string[] s_families = ["red", "white", "black"];
    private static readonly string[] s_resources = ["Ana", "Ben", "Cy", "jig"];

    private readonly Random _random;
    private readonly int _machines;
    private readonly bool _alternatives, _setups, _waits, _downtime, _shifts, _started;
    private readonly bool _groups, _assemblies, _needs, _costs, _sameOrder;
    private readonly bool _materialDates, _overtime, _anyChanges;
    private readonly List<int> _stepCounts = [];

    // For those three rules, so that a seed's shop is the same in all else.
    private readonly Random _aside;

    // Likewise for overlaps and unlimited machines.
    private readonly Random _apart;
    private readonly bool _overlaps, _unlimited;

    // And for last batches.
    private readonly Random _batches;

    public RandomShop(int seed, bool withRules)
    {
        _random = new Random(seed);
        _machines = _random.Next(1, 5);
        bool Rule() => withRules && Chance(0.5);
        (_alternatives, _setups, _waits, _downtime, _shifts, _started) = (Rule(), Rule(), Rule(), Rule(), Rule() && Chance(0.5), Rule());

        // A third of the shops have none of these, as they take other paths through the code.
        bool isTied = withRules && Chance(0.67);
        (_groups, _assemblies, _needs, _costs, _sameOrder) = (isTied && Rule(), isTied && Rule(), isTied && Rule(), Rule(), isTied && Chance(0.25));
        _aside = new Random(seed ^ 0x5EED);
        (_materialDates, _overtime, _anyChanges) = (isTied && _aside.Next(3) == 0, _shifts && _aside.Next(2) == 0, _setups && _aside.Next(2) == 0);
        _apart = new Random(seed ^ 0xA9A27);
        (_overlaps, _unlimited) = (isTied && !_groups && _apart.Next(2) == 0, withRules && _apart.Next(4) == 0);
        _batches = new Random(seed ^ 0xBA7C4);
    }

    public bool MayHaveStarted { get; init; } = true;

    public Shop Build(int maxJobs, int maxSteps, int maxOperations)
    {
        // Groups and crews multiply the schedules, and those of a tiny shop must still be few enough to enumerate.
        maxOperations -= _groups || _needs ? 2 : 0;
        while (true)
        {
            try
            {
                return TryBuild(maxJobs, maxSteps, maxOperations);
            }
            catch (InvalidInputException refusal) when (refusal.Message.Contains(" never work ", StringComparison.Ordinal)
                || refusal.Message.Contains("are too few", StringComparison.Ordinal) || refusal.Message.Contains("in a circle", StringComparison.Ordinal)
                || refusal.Message.Contains("more than once", StringComparison.Ordinal))
            {
                _stepCounts.Clear();
            }
        }
    }

    private Shop TryBuild(int maxJobs, int maxSteps, int maxOperations)
    {
        var builder = Shop.Builder().SameOrder(_sameOrder);
        if (_shifts)
            builder.Clock(new DateTime(2027, 1, 15, 0, 0, 0).AddHours(_random.Next(72)), TimeSpan.FromHours(1));
        for (int machine = 0; machine < _machines; machine++)
            builder.Machine($"M{machine}", DescribeMachine);
        foreach (string resource in _needs ? s_resources : [])
            builder.Resource(resource, DescribeResource);
        for (int job = 0, jobs = Chance(0.1) ? 1 : _random.Next(maxJobs / 2 + 1, maxJobs + 1); job < jobs && maxOperations > 0; job++)
        {
            int steps = Math.Min(maxOperations, _random.Next(1, (_sameOrder ? Math.Min(maxSteps, _machines) : maxSteps) + 1));
            maxOperations -= steps;
            builder.Job($"J{job}", described => DescribeJob(described, steps, mustBeDue: job == 0));
            _stepCounts.Add(steps);
        }

        var shop = builder.Build();
        return _started && MayHaveStarted ? Dispatcher.Dispatch(shop, DispatchRule.EarliestDueDate).ShopAt(_random.Next(12)) : shop;
    }

    private bool Chance(double probability) => _random.NextDouble() < probability;

    private long Duration() => Chance(0.1) ? 0 : _random.Next(1, 9);

    private void DescribeMachine(MachineBuilder machine)
    {
        for (int count = _downtime ? _random.Next(4) : 0; count > 0; count--)
        {
            int start = _random.Next(-3, 35);
            machine.Unavailable(start, start + _random.Next(7));
        }
        if (_shifts && Chance(0.7))
        {
            var from = new TimeOnly(_random.Next(24), 0);
            machine.Shift(from, from.AddHours(_random.Next(8, 25)), Enum.GetValues<DayOfWeek>().Where(day => day == DayOfWeek.Monday || Chance(0.7)));
        }
        if (_shifts && Chance(0.3))
            machine.Holiday(new DateOnly(2027, 1, _random.Next(15, 20)));
        foreach (var (from, to) in s_families.SelectMany(from => s_families.Select(to => (from, to))).Where(_ => _setups && Chance(0.6)))
            machine.Setup(from, to, _random.Next(10));

        for (int count = _overtime ? _aside.Next(3) : 0; count > 0; count--)
        {
            int start = _aside.Next(-3, 50);
            machine.Available(start, start + _aside.Next(12));
        }
        (string?, string?)[] changes = [(null, null), ("red", null), (null, "white"), (null, "black")];
        foreach (var (from, to) in changes.Where(_ => _anyChanges && _aside.Next(2) == 0))
            machine.SetupOnChange(from, to, _aside.Next(10));
        machine.Unlimited(_unlimited && _apart.Next(2) == 0);
    }

    private void DescribeResource(ResourceBuilder resource)
    {
        if (_downtime && Chance(0.4) && _random.Next(25) is var start)
            resource.Unavailable(start, start + _random.Next(7));

        // A crew that meets only in overtime could miss it, and any order of these shops must be feasible.
        if (_shifts && !_overtime && Chance(0.4) && new TimeOnly(_random.Next(24), 0) is var from)
            resource.Shift(from, from.AddHours(_random.Next(12, 25)), Enum.GetValues<DayOfWeek>());
    }

    private string[] Need() => _random.Next(6) switch { 0 => ["jig"], 1 => ["Ben", "Cy"], 2 => ["Ana"], _ => ["Ana", "Ben"] };

    private void DescribeOption(JobBuilder job)
    {
        if (_costs)
            job.Cost(_random.Next(6));
        if (_overlaps && _batches.Next(2) == 0)
            job.LastBatch(_batches.Next(5));
        if (_needs && Chance(0.15))
            job.NeedsThere(Need());
    }

    private void TieStep(JobBuilder job)
    {
        if (_groups && Chance(0.8))
            job.Group(Chance(0.8) ? "this" : "that");
        for (double chance = 0.6; _needs && Chance(chance); chance /= 3)
            job.Needs(Need());
        if (!_assemblies || _stepCounts.Count == 0 || !Chance(0.3))
            return;
        int other = _random.Next(_stepCounts.Count);
        _ = Chance(0.5) ? job.After($"J{other}") : job.After($"J{other}", _random.Next(_stepCounts[other]));
    }

    private void DescribeJob(JobBuilder job, int steps, bool mustBeDue)
    {
        job.Release(Chance(0.3) ? _random.Next(-2, 10) : 0).Weight(_random.Next(5));
        if (mustBeDue || Chance(0.8))
            job.Due(_random.Next(-3, 8 * steps + 8));
        for (int first = _random.Next(_machines); steps > 0; steps--)
        {
            int machine = _sameOrder ? (first + steps) % _machines : _random.Next(_machines);
            DescribeOption(job.On($"M{machine}", Duration()));
            for (int other = 1; other < Math.Min(3, _machines) && _alternatives && Chance(0.35); other++)
                DescribeOption(job.OrOn($"M{(machine + other) % _machines}", Duration()));
            if (_needs && _alternatives && Chance(0.3))
                job.OrOn($"M{machine}", Duration()).NeedsThere("Cy");
            TieStep(job);
            if (_setups && Chance(0.85))
                job.Family(s_families[_random.Next(s_families.Length)]);
            if (_materialDates && _aside.Next(3) == 0)
                job.NotBefore(_aside.Next(-2, 25));
            if (_overlaps && _apart.Next(3) > 0)
                job.OverlapAfter(_apart.Next(6));
            if (_waits && Chance(0.4))
                job.WaitAfter(_random.Next(6));
            if ((_downtime || _shifts) && Chance(0.3))
                job.Unpausable();
        }
    }
}
