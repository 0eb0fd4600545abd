namespace JsspMopso.Tests;

public class SweepTests
{
    private static readonly IObjective[][] s_mixes =
    [
        [Objective.TotalWeightedTardiness],
        [Objective.Makespan, Objective.TotalFlowTime],
        [Objective.Makespan, Objective.TotalWorkload, Objective.MaxWorkload],
        [Objective.MaxLateness, Objective.TotalWorkload],
    ];

    // A trial that was misjudged would sooner or later be taken for a gain.
    [SeededProperty]
    public void AColdSweepNeverLoses(ClassicShop given)
    {
        var random = new SeededRandom(given.Seed);
        var shop = WithAlternatives(given.Shop, random);
        var objectives = random.Pick(s_mixes);
        long[] Targets(Schedule schedule) => [.. objectives.Select(objective => schedule.Value(objective) - 1_000)];
        var graph = new Timetable(shop.RandomSchedule(random));
        var context = new SearchContext(shop, new Evaluator(shop, [.. objectives]), goal: null, () => false);
        var sweeps = Sweeps.Engine.Create(graph, context.Evaluator);

        for (int round = 0; round < 10; round++)
        {
            // The peak load is steered by a stand-in, so it cannot be the one aimed at.
            int aimed = random.Next(Math.Min(2, objectives.Length));
            double[] weights = [.. objectives.Select((_, i) => i == aimed ? 1.0 : 0)];
            long before = graph.View.ToSchedule().Value(objectives[aimed]);
            context.Begin(random, new Aim(Targets(graph.View.ToSchedule()), weights, new double[weights.Length]), effort: 1, []);

            sweeps.Improve(context, effort: 0);

            graph.View.ToSchedule().AssertFeasible();
            Assert.InRange(graph.View.ToSchedule().Value(objectives[aimed]), long.MinValue, before);
        }
    }

    [SeededProperty(MaxTest = 2000)]
    public void TheLanesHoldEachJobsCompletionUnderEveryRuleButCalendarsAndOverlaps(AnyShop any)
    {
        var (shop, random) = (any.Shop.InAnyOrder(), new SeededRandom(any.Seed));
        if (shop.HasCalendars || shop.HasOverlaps || shop.Outset.OpenCount == 0)
            return;
        var graph = new Timetable(shop.RandomSchedule(random));
        var context = new SearchContext(shop, new Evaluator(shop, [Objective.TotalFlowTime]), goal: null, () => false);
        var sweeps = new SweepAnnealing<Gaps>(graph, context.Evaluator, tails => new Gaps(graph, tails));
        context.Begin(random, Aim.Even(1), effort: 1, []);

        for (int round = 0; round < 5; round++)
        {
            sweeps.Improve(context, effort: random.Next(8));

            ScheduleGraphTests.AssertTimedExactly(graph);
            var schedule = graph.View.ToSchedule();
            Assert.All(shop.Jobs, job => Assert.Equal(schedule.Completion(job) - shop.Beginning, sweeps.Completions.Get(row: 0, job.Index)));
        }
    }

    [DataFact]
    public void TheBestKnownWeightedTardinessIsReached() => Assert.Equal([[5810]], Solver.Builder()
        .Minimize(Objective.TotalWeightedTardiness).StopAfterIterations(1000).Build().Solve(ShopFile.Read(Folders.Instance("tardiness/la06-f1.3.json"))).Values());

    [DataFact]
    public void AFrontOfWorkloadsReachesEachEnd()
    {
        var shop = ShopFile.Read(Directory.GetFiles(Folders.Instance("flexible"), "mk04.*").Single());

        var result = Solver.Builder().Minimize(s_mixes[2]).StopAfterIterations(150).Build().Solve(shop);

        Assert.Equal([60, 324, 60], Enumerable.Range(0, 3).Select(objective => result.Points.Min(point => point[objective])));
    }

    [Fact]
    public void AFrontReachesTheSetupTimeOfSortingByFamily()
    {
        const int Machines = 5, Families = 4, Changeover = 20;
        var (builder, random) = (Shop.Builder(), new SeededRandom(1));
        var changes = Enumerable.Range(0, Families * Families).Select(pair => (From: pair / Families, To: pair % Families)).Where(pair => pair.From != pair.To);
        for (int machine = 0; machine < Machines; machine++)
            builder.Machine($"M{machine}", each => changes.ToList().ForEach(pair => each.Setup($"F{pair.From}", $"F{pair.To}", Changeover)));
        foreach (int index in Enumerable.Range(0, 16))
        {
            var route = Enumerable.Range(0, Machines).OrderBy(_ => random.Next()).ToList();
            builder.Job($"J{index}", job => route.ForEach(machine => job.On($"M{machine}", random.Next(5, 50)).Family($"F{index % Families}")));
        }

        var result = Solver.Builder().Minimize(Objective.Makespan, Objective.TotalSetupTime).StopAfterIterations(0).Build().Solve(builder.Build());

        Assert.Equal(Machines * (Families - 1) * Changeover, result.Points.Min(point => point[1]));
    }

    private static Shop WithAlternatives(Shop shop, SeededRandom random)
    {
        var builder = Shop.Builder();
        foreach (var given in shop.Jobs)
        {
            builder.Job(given.Name, job =>
            {
                job.Release(given.Release).Due(given.Due ?? 10).Weight(given.Weight);
                foreach (var option in given.Operations.Select(operation => operation.Options[0]))
                {
                    job.On(option.Machine.Name, option.Duration);
                    foreach (var other in shop.Machines.Where(machine => machine != option.Machine && random.Chance(0.4)))
                        job.OrOn(other.Name, random.Next(9));
                }
            });
        }
        return builder.Build();
    }
}
