namespace JsspMopso.Testing;

/// <summary>Makes awkward shops. Each rule is switched on separately, so that rules are met both alone and together.</summary>
internal sealed class RandomShop
{
    private static readonly string[] s_families = ["red", "white", "black"];

    private readonly Random _random;
    private readonly int _machines;
    private readonly bool _alternatives, _setups, _waits, _downtime, _shifts, _started;

    public RandomShop(int seed, bool withRules)
    {
        _random = new Random(seed);
        _machines = _random.Next(1, 5);
        bool Rule() => withRules && Chance(0.5);
        (_alternatives, _setups, _waits, _downtime, _shifts, _started) = (Rule(), Rule(), Rule(), Rule(), Rule() && Chance(0.5), Rule());
    }

    public Shop Build(int maxJobs, int maxSteps, int maxOperations)
    {
        var builder = Shop.Builder();
        if (_shifts)
            builder.Clock(new DateTime(2027, 1, 15, 0, 0, 0).AddHours(_random.Next(72)), TimeSpan.FromHours(1));
        for (int machine = 0; machine < _machines; machine++)
            builder.Machine($"M{machine}", DescribeMachine);
        for (int job = 0, jobs = Chance(0.1) ? 1 : _random.Next(maxJobs / 2 + 1, maxJobs + 1); job < jobs && maxOperations > 0; job++)
        {
            int steps = Math.Min(maxOperations, _random.Next(1, maxSteps + 1));
            maxOperations -= steps;
            builder.Job($"J{job}", described => DescribeJob(described, steps, mustBeDue: job == 0));
        }

        var shop = builder.Build();
        return _started ? Dispatcher.Dispatch(shop, DispatchRule.EarliestDueDate).ShopAt(_random.Next(12)) : shop;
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
    }

    private void DescribeJob(JobBuilder job, int steps, bool mustBeDue)
    {
        job.Release(Chance(0.3) ? _random.Next(-2, 10) : 0).Weight(_random.Next(5));
        if (mustBeDue || Chance(0.8))
            job.Due(_random.Next(-3, 8 * steps + 8));
        for (; steps > 0; steps--)
        {
            int machine = _random.Next(_machines);
            job.On($"M{machine}", Duration());
            for (int other = 1; other < Math.Min(3, _machines) && _alternatives && Chance(0.35); other++)
                job.OrOn($"M{(machine + other) % _machines}", Duration());
            if (_setups && Chance(0.85))
                job.Family(s_families[_random.Next(s_families.Length)]);
            if (_waits && Chance(0.4))
                job.WaitAfter(_random.Next(6));
            if ((_downtime || _shifts) && Chance(0.3))
                job.Unpausable();
        }
    }
}
