namespace JsspMopso.Tests;

/// <summary>Plans of shops with every rule, for the questions that follow a plan.</summary>
internal static class RandomPlans
{
    public static SolverBuilder Brief => Solver.Builder().WithThreads(1).WithSwarmSize(2).WithEffort(30).StopAfterIterations(1);

    /// <summary>A feasible plan: of a plant, of a shop with hard rules, of a replan, or with idle time of its own.</summary>
    public static Schedule Draw(Random random)
    {
        while (true)
        {
            var plain = new RandomShop(random.Next(), withRules: true).Build(maxJobs: 7, maxSteps: 6, maxOperations: 42);
            var shop = random.Next(5) switch
            {
                0 or 1 => new RandomPlant(random).Build(steps: random.Next(4, 14)),
                2 => plain.WithLimits(random),
                3 => RandomNews.Replanned(plain, random),
                _ => plain,
            };
            if (shop is not null && Brief.Minimize(Objective.Makespan).Build().Solve(shop) is { IsFeasible: true } result)
                return random.Next(4) == 0 ? result.Chosen.Schedule.JustInTime(buffer: 0) : result.Chosen.Schedule;
        }
    }

    /// <summary>The plan with some machines, times and whole orders pinned.</summary>
    public static Schedule WithSomePins(this Schedule plan, Random random)
    {
        plan = plan.PinMachine(plan.Shop.Operations.Where(_ => random.Next(6) == 0).ToList());
        plan = plan.PinTime(plan.Shop.Operations.Where(_ => random.Next(8) == 0).ToList());
        return plan.PinTime(plan.Shop.Jobs.Where(_ => random.Next(6) == 0).SelectMany(job => job.Operations).ToList());
    }

    /// <summary>A plan from lines such as "a 0 saw 0 10", with any resources after the end.</summary>
    public static Schedule Planned(this ShopBuilder shop, params string[] lines) => Schedule.From(shop.Build(),
        from line in lines
        let words = line.Split(' ')
        let numbers = words.Select(word => int.TryParse(word, out int number) ? number : 0).ToArray()
        select new Placement(words[0], numbers[1], words[2], numbers[3], numbers[4]) { With = [.. words[5..]] });

    /// <summary>Such as "a saw 0-10, b saw 10-15".</summary>
    public static string Told(this Schedule plan) =>
        string.Join(", ", plan.Operations.Select(work => $"{work.Operation.Job} {work.Machine} {work.Start}-{work.End}"));
}
