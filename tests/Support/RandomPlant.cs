namespace JsspMopso.Testing;

/// <summary>Makes shops in which setters, ovens, limits on waiting and due dates of single steps meet the other rules.</summary>
internal sealed class RandomPlant(Random random)
{
    private static readonly string[] s_machines = ["mill", "oven", "bench"];

    /// <summary>Whether there may be setters and ovens, which CP-SAT does not model.</summary>
    public bool HasBookings { get; init; } = true;

    /// <summary>A shop of so many steps, or null if the rules drawn contradict each other.</summary>
    public Shop? Build(int steps)
    {
        var shop = Shop.Builder().Resource("Ana", ana => _ = OneIn(3) ? ana.Unavailable(1, 3) : ana).Resource("Ben");
        foreach (string name in s_machines)
            shop.Machine(name, machine => Describe(machine, name));
        for (int job = 0, length; steps > 0; job++, steps -= length)
        {
            int count = length = Math.Min(steps, random.Next(1, 4));
            shop.Job($"job {job}", route => Route(route, job, count));
        }

        try
        {
            return shop.Build();
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <summary>One that is small enough to enumerate, and may be under way or have overtime, which gives more times to try.</summary>
    public Shop? BuildTight()
    {
        var shop = OneIn(2) ? Build(steps: 3)?.WithOvertime(random) : Build(steps: 4);
        return OneIn(2) ? shop?.UnderWay(random) : shop;
    }

    private bool OneIn(int count) => random.Next(count) == 0;

    private void Describe(MachineBuilder machine, string name)
    {
        if (OneIn(3) && random.Next(6) is var stop)
            machine.Unavailable(stop, stop + random.Next(1, 3));
        if (OneIn(3))
            machine.SetupOnChange(null, null, 1);
        if (HasBookings && name == "oven")
            machine.Capacity(random.Next(2, 4));
        if (name == "bench" && OneIn(4))
            machine.Unlimited();
        else if (HasBookings && OneIn(2))
            machine.Setters(OneIn(3) ? ["Ana", "Ben"] : ["Ana"]);
    }

    private void Route(JobBuilder job, int index, int steps)
    {
        job.Release(random.Next(3)).Due(random.Next(3, 10)).Weight(random.Next(1, 3)).EarlyWeight(random.Next(3));
        for (int step = 0; step < steps; step++)
        {
            int machine = random.Next(s_machines.Length);
            bool mayBake = s_machines[machine] == "oven";
            job.On(s_machines[machine], random.Next(1, 3)).Family(OneIn(3) ? "red" : "blue").Size(random.Next(1, 3));
            Action[] rules =
            [
                () => job.MaxWait(random.Next(2)), () => job.Blocks(), () => job.Unpausable(), () => job.NotBefore(random.Next(5)),
                () => job.StepDue(random.Next(8), random.Next(3), 1), () => job.WaitAfter(random.Next(2)), () => job.NotAfter(random.Next(7, 12)),
                () => _ = mayBake ? job : job.Setup(1), () => _ = mayBake ? job : job.Setup(1), () => _ = mayBake ? job : job.Needs("Ana"),
                () => _ = mayBake ? job : job.OverlapAfter(1), () => _ = index > 0 ? job.After("job 0", 0) : job,
                () => _ = s_machines[machine] == "bench" ? job : job.OrOn("bench", 2), () => job.MaxWait(random.Next(3)), () => job.Blocks(),
            ];
            foreach (var rule in rules.Where(_ => OneIn(7)))
                rule();
            if (step > 0 && OneIn(2))
                job.LastBatch(1);
        }
    }
}
