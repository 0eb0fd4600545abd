namespace JsspMopso.Testing;

/// <summary>What a <see cref="Factory"/> may have besides shifts, setups and alternatives.</summary>
[Flags]
internal enum PlantRules
{
    None = 0,

    /// <summary>Outside work, overlaps, material dates and deadlines.</summary>
    Week = 1,
}

/// <summary>Makes a busy factory with mixed shifts, setups and alternatives, in which a plan with no late order exists.</summary>
/// <remarks>A foreman plans it by priorities that are then thrown away, and each order is due on the hour at which he ends it.</remarks>
internal sealed class Factory(int seed, int cells = 1, PlantRules rules = PlantRules.None)
{
    private const int Day = 24 * 60;
    private const int MeanMinutesPerShift = 50;

    private static readonly string[] s_families = ["steel", "brass", "alloy", "nylon", "oak"];
    private static readonly DayOfWeek[] s_weekdays = [.. Enumerable.Range(1, 5).Select(day => (DayOfWeek)day)];
    private static readonly Centre[] s_centres =
    [
        new("cut", Machines: 2, Shifts: 1),
        new("turn", Machines: 4, Shifts: 2, HasSetups: true),
        new("press", Machines: 3, Shifts: 2, HasSetups: true),
        new("bore", Machines: 2, Shifts: 1),
        new("join", Machines: 3, Shifts: 2),
        new("harden", Machines: 1, Shifts: 3),
        new("hone", Machines: 3, Shifts: 1, HasSetups: true),
        new("coat", Machines: 2, Shifts: 2, HasSetups: true, Dries: true),
        new("test", Machines: 2, Shifts: 1),
    ];

    private readonly Random _random = new(seed);

    public Shop Build(int orders)
    {
        var builder = Shop.Builder().Clock(new DateTime(2027, 3, 1, 6, 0, 0), TimeSpan.FromMinutes(1));
        foreach (var centre in s_centres)
        {
            foreach (string machine in MachinesOf(centre))
                builder.Machine(machine, described => Describe(described, centre));
        }

        if (rules.HasFlag(PlantRules.Week))
            builder.Machine("plater", plater => plater.Unlimited().Shift(new TimeOnly(6, 0), new TimeOnly(14, 0), s_weekdays));

        // A fifth of the orders wait at the start, and the rest come about as fast as they can be made.
        int workingDays = orders / (16 * cells) + 1;
        for (int order = 0; order < orders; order++)
        {
            int day = Math.Max(0, _random.Next(-4, workingDays - 3));
            long release = (day / 5 * 7 + day % 5) * Day;
            builder.Job($"order {order + 1}", job => Route(job.Release(release).Weight(1 << _random.Next(3)), release));
        }

        var plan = ForemansPlan(builder.Build());
        foreach (var job in plan.Shop.Jobs)
        {
            long due = (plan.Completion(job) + 59) / 60 * 60;
            builder.ChangeJob(job.Name, changed => _ = OneIn(10, PlantRules.Week) ? changed.Due(due).Deadline(due + Day) : changed.Due(due));
        }
        return builder.Build();
    }

    private IEnumerable<string> MachinesOf(Centre centre) => Enumerable.Range(1, centre.Machines * cells).Select(number => $"{centre.Name} {number}");

    private bool OneIn(int count, PlantRules rule) => rules.HasFlag(rule) && _random.Next(count) == 0;

    private void Describe(MachineBuilder machine, Centre centre)
    {
        var from = new TimeOnly(6, 0);
        machine.Shift(from, from.AddHours(8 * centre.Shifts), s_weekdays);
        if (_random.Next(3) == 0 && _random.Next(20) * Day is var service)
            machine.Unavailable(service, service + 180);
        foreach (string before in centre.HasSetups ? s_families : [])
        {
            foreach (string after in s_families.Where(after => after != before))
                machine.Setup(before, after, 10 * _random.Next(1, 7));
        }
    }

    private void Route(JobBuilder job, long release)
    {
        string family = s_families[_random.Next(s_families.Length)];
        var visited = s_centres.Where(centre => centre == s_centres[0] || _random.Next(3) > 0).ToArray();
        _random.Shuffle(visited.AsSpan(1, Math.Max(0, visited.Length - 3)));
        foreach (var centre in visited)
        {
            double mean = MeanMinutesPerShift * centre.Machines * centre.Shifts * (centre.HasSetups ? 0.6 : 0.75) * (centre == s_centres[0] ? 0.67 : 1);
            double quickest = mean * (0.2 + 1.6 * _random.NextDouble());
            string[] machines = [.. MachinesOf(centre)];
            _random.Shuffle(machines);
            job.On(machines[0], (long)quickest + 1);
            foreach (string other in machines.Skip(1).Take(_random.Next(1, 4)))
                job.OrOn(other, (long)(quickest * (1 + 0.15 * _random.Next(3))) + 1);
            if (centre.HasSetups)
                job.Family(family);
            if (centre.Dries)
                job.Unpausable().WaitAfter(180);
            if (OneIn(30, PlantRules.Week))
                job.NotBefore(release + _random.Next(1, 4) * Day);
            if (OneIn(8, PlantRules.Week))
                job.OverlapAfter((long)quickest / 4);
            else if (centre.Dries && OneIn(3, PlantRules.Week))
                job.On("plater", 960);
        }
    }

    /// <summary>The machine that can start first takes the most urgent work that is there, minding setups and its own speed.</summary>
    private Schedule ForemansPlan(Shop shop)
    {
        const int Thrift = 30;
        var draft = new ScheduleDraft(shop);
        long[] urgency = [.. shop.Jobs.Select(job => job.Release + _random.Next(5 * Day))];
        var last = new Operation?[shop.Machines.Length];
        long Lost(MachineOption option) => option.Duration - option.Operation.Options[0].Duration
            + (last[option.Machine.Index] is { } before ? option.Machine.SetupTime(before, option.Operation) : 0);

        for (long now = 0; !draft.IsComplete;)
        {
            var waiting = shop.Jobs.Where(job => job.Release <= now + 4 * Day).Select(draft.Next).OfType<Operation>();
            var candidates = waiting.SelectMany(operation => operation.Options).Select(draft.Peek).ToList();
            if (candidates.Count == 0)
            {
                now += Day;
                continue;
            }

            var first = candidates.MinBy(candidate => candidate.Start);
            long setUpBy = first.Start + (first.Machine.Setups.IsEmpty ? 0 : 60);
            var rivals = candidates.Where(candidate => candidate.Machine == first.Machine && candidate.Start <= setUpBy);
            var chosen = rivals.MinBy(candidate => urgency[candidate.Operation.Job.Index] + Thrift * Lost(candidate.Option));
            draft.Place(chosen.Option);
            (last[chosen.Machine.Index], now) = (chosen.Operation, first.Start);
        }
        return draft.ToSchedule();
    }

    private sealed record Centre(string Name, int Machines, int Shifts, bool HasSetups = false, bool Dries = false);
}
