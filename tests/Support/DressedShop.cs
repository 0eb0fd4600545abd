namespace JsspMopso.Testing;

/// <summary>A classic shop under every rule, each too small or too slow to matter, so that its best schedules stay the best.</summary>
internal static class DressedShop
{
    public const int SecondsPerTick = 120;

    public static Shop Dress(this Shop plain)
    {
        var random = new Random(1);
        var builder = Shop.Builder().Clock(new DateTime(2027, 1, 18, 6, 0, 0), TimeSpan.FromSeconds(1));
        var weekdays = Enumerable.Range(1, 5).Select(day => (DayOfWeek)day);
        foreach (var machine in plain.Machines)
        {
            long blink = random.Next(100_000);
            builder.Machine(machine.Name, each => each.Shift(new(6, 0), new(14, 0), weekdays).Unavailable(blink, blink + 1).Setup("a", "b", 1));
        }

        long hopeless = 4 * SecondsPerTick * Objective.Makespan.LowerBound(plain)!.Value;
        foreach (var job in plain.Jobs)
        {
            builder.Job(job.Name, dressed =>
            {
                foreach (var option in job.Operations.Select(operation => operation.Options[0]))
                {
                    dressed.On(option.Machine.Name, option.Duration * SecondsPerTick).Family(random.Next(2) == 0 ? "a" : "b").WaitAfter(1);
                    if (random.Next(5) == 0)
                        dressed.OrOn(plain.Machines[(option.Machine.Index + 1) % plain.Machines.Length].Name, hopeless);
                }
            });
        }
        return builder.Build();
    }

    /// <summary>A time of a dressed shop, as the working time before it in the plain shop's ticks.</summary>
    public static double Undressed(this Shop dressed, long time) =>
        dressed.Machines[0].WorkingPeriods(new Period(0, time)).Sum(period => period.Length) / (double)SecondsPerTick;
}
