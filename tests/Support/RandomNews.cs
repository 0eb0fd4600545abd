namespace JsspMopso.Testing;

/// <summary>Replans a shop's dispatched schedule at a random moment, with random news.</summary>
internal static class RandomNews
{
    public static Shop Replanned(Shop shop, Random random)
    {
        while (true)
        {
            try
            {
                return Tell(shop, random).Build();
            }
            catch (InvalidInputException refusal) when (shop.SameOrder && refusal.Message.Contains("in one order", StringComparison.Ordinal))
            {
                // What is reported to have happened need not keep one order.
            }
        }
    }

    private static Replan Tell(Shop shop, Random random)
    {
        var plan = shop.RandomSchedule(random);
        long now = shop.Now + random.Next((int)Math.Clamp((plan.Makespan - shop.Now) / 2, 1, 30));
        var replan = Replan.From(plan, now);
        var cancelled = shop.Jobs.Skip(1).FirstOrDefault(job => random.Next(6) == 0 && shop.Operations.All(step => step.After.All(awaited => awaited.Job != job)));
        foreach (var work in plan.Operations.Where(work => work.Start < now && random.Next(3) == 0))
        {
            var (job, step, start) = (work.Operation.Job.Name, work.Operation.Step, work.Start - random.Next(3));
            _ = random.Next(3) switch
            {
                0 => replan.Started(job, step, start).Done(job, step, random.NextInt64(start, now + 1)),
                1 => replan.Running(job, step, random.Next(5)),
                _ => replan.Started(job, step, start),
            };
        }
        if (cancelled is not null)
            replan.Cancel(cancelled.Name);
        if (random.Next(2) == 0)
            replan.Breakdown(shop.Machines[random.Next(shop.Machines.Length)].Name, now, now + random.Next(9));
        if (random.Next(2) == 0)
            replan.Rush("rush", job => job.Due(now + 5).On(shop.Machines[random.Next(shop.Machines.Length)].Name, random.Next(1, 6)).Family("white"));
        if (random.Next(2) == 0)
            replan.Freeze(random.Next(12));
        if (shop.Jobs[0].Operations[^1] is var last && random.Next(4) == 0)
            replan.NotBefore(last.Job.Name, last.Step, now + random.Next(9));
        return shop.Machines[0].Shifts.IsEmpty || random.Next(2) == 0 ? replan : replan.Available(shop.Machines[0].Name, now, now + random.Next(9));
    }
}
