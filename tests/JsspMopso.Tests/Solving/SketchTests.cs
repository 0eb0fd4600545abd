using static JsspMopso.Objective;

namespace JsspMopso.Tests;

public class SketchTests
{
    private const int Jobs = 12, Machines = 6, Scale = 1000;

    [Flags]
    public enum Rules
    {
        None = 0,
        Gauge = 1,
        Fixture = 2,
        Operators = 4,
        Pool = 8,
        Parts = 16,
        Group = 32,
        Break = 64,
        Setup = 128,
        Wait = 256,
        LongBreak = 512,
        TwoOperators = 1024,
        Shifts = 2048,
    }

    private static SolverBuilder Short => Solver.Builder().WithSwarmSize(4).WithEffort(200).StopAfterIterations(4).StopAtLowerBound(false);

    [Theory]
    [InlineData(Rules.Gauge)]
    [InlineData(Rules.Fixture)]
    [InlineData(Rules.Operators)]
    [InlineData(Rules.Pool)]
    [InlineData(Rules.Parts)]
    [InlineData(Rules.Gauge | Rules.Fixture | Rules.Parts)]
    public void AShopThatIsOnlyStatedOtherwiseIsSolvedAsWellAsThePlainOne(Rules rules)
    {
        foreach (var objective in new[] { Makespan, TotalWeightedTardiness })
        {
            long Best(Rules stated) => Short.Minimize(objective).Build().Solve(Build(stated)).Front[0][objective];

            Assert.InRange(Best(rules), 0, Best(Rules.None));
        }
    }

    [Theory]
    [InlineData(Rules.Break)]
    [InlineData(Rules.Setup)]
    [InlineData(Rules.Wait)]
    [InlineData(Rules.Group)]
    [InlineData(Rules.Break | Rules.Setup | Rules.Wait | Rules.Group | Rules.Operators | Rules.Parts)]
    public void LightRulesLeaveAPlainSketchAndCostOnlyTheirTicks(Rules rules)
    {
        var sketch = Sketch.Of(Build(rules), [Makespan])!;
        var sketched = sketch.Shop.RandomSchedule(new Random(1));

        var real = sketch.ToReal(sketched);

        Assert.True(Network.Of(sketch.Shop) is { IsPlain: true, HasMates: false });
        real.AssertFeasible();
        Assert.InRange(real.Makespan - sketched.Makespan, 0, Jobs + 2);
        Assert.Equal(sketched.ToPlacements(), sketch.FromReal(real)!.ToPlacements());
    }

    [Fact]
    public void TheHoursOfAMachinesOwnOperatorBecomeItsOwn()
    {
        var sketch = Sketch.Of(Build(Rules.Operators | Rules.Shifts), [Makespan])!;
        var sketched = sketch.Shop.RandomSchedule(new Random(1));

        Assert.True(sketch.Shop is { HasNeeds: false, HasCalendars: true });
        Assert.Equal(sketched.Makespan, sketch.ToReal(sketched).Makespan);
    }

    [Theory]
    [InlineData(Rules.None)]
    [InlineData(Rules.LongBreak)]
    [InlineData(Rules.TwoOperators)]
    [InlineData(Rules.Pool | Rules.Shifts)]
    public void RulesThatBindAreNotLeftOut(Rules rules) => Assert.Null(Sketch.Of(Build(rules), [Makespan]));

    [Fact]
    public void APartStaysAJobWhereAnObjectiveMindsWhenItIsComplete() => Assert.Null(Sketch.Of(Build(Rules.Parts), [TotalFlowTime]));

    [Fact]
    public void ASeedGivesTheSameSchedulesOnAnyNumberOfThreadsAndTheStagesShareTheIterations()
    {
        var shop = Build(Rules.Break | Rules.Setup | Rules.Fixture);
        SolveResult Solve(int threads) => Short.WithThreads(threads).Build().Solve(shop);

        var (one, three) = (Solve(1), Solve(3));

        Assert.Equal(one.Front.SelectMany(each => each.Schedule.ToPlacements()), three.Front.SelectMany(each => each.Schedule.ToPlacements()));
        Assert.Equal((4, StopReason.IterationLimit), (one.Iterations, one.StopReason));
    }

    [Fact]
    public void StartsAndPreferencesReachTheRealShop()
    {
        var shop = Build(Rules.Parts | Rules.Operators);
        var start = Short.StopAfterIterations(8).Build().Solve(shop).Front[0];

        var result = Short.StopAfterIterations(0).StartFrom(start.Schedule).Prefer(Preference.ByLimit(Makespan, start[Makespan])).Build().Solve(shop);

        Assert.True(result.Choice!.MeetsLimits);
        Assert.Contains(result.Front, solution => solution.Covers(start));
    }

    [Fact]
    public void EverySketchOfAnAwkwardShopCarriesItsSchedulesBothWays()
    {
        var shops = Enumerable.Range(0, 600).Select(seed => new RandomShop(seed, withRules: true).Build(maxJobs: 30, maxSteps: 5, maxOperations: 80));
        var sketches = shops.Select(shop => Sketch.Of(shop, [Makespan, MaxLateness])).OfType<Sketch>().ToList();

        Assert.InRange(sketches.Count, 5, 600);
        foreach (var sketch in sketches)
        {
            var real = sketch.ToReal(sketch.Shop.RandomSchedule(new Random(1)));
            real.AssertFeasible();
            sketch.FromReal(real)?.AssertFeasible();
        }
    }

    [Fact]
    public void LateDatesDoNotBlurTheSearchForSums()
    {
        long Best(long delay) => Short.Minimize(TotalWeightedTardiness).Build().Solve(Build(Rules.None, delay)).Front[0][TotalWeightedTardiness];

        Assert.InRange(Best(1_800_000_000_000_000), 0, Best(0) * 1.05);
    }

    private static Shop Build(Rules rules, long delay = 0)
    {
        var (random, builder) = (new Random(3), Shop.Builder());
        string[] operators = [.. Enumerable.Range(0, Machines).Select(machine => $"operator {machine}")];
        foreach (string name in operators.Append("gauge").Append("fixture"))
            builder.Resource(name, resource => _ = rules.HasFlag(Rules.Shifts) ? resource.Unavailable(100 * Scale, 200 * Scale) : resource);

        void Describe(JobBuilder job, int number, int[] route, string? part)
        {
            foreach (int machine in route)
            {
                bool isSplit = rules.HasFlag(Rules.Fixture) && machine == 0, isMarked = number == 0 && machine == 1;
                job.On(isSplit ? $"half {number % 2}" : $"M{machine}", Scale * random.Next(1, 100)).Family($"{number % 2}");
                _ = part is not null && machine == route[0] ? job.After(part) : job;
                _ = isSplit ? job.Needs("fixture") : job;
                _ = isMarked && rules.HasFlag(Rules.Gauge) ? job.Needs("gauge") : job;
                _ = isMarked && rules.HasFlag(Rules.Wait) ? job.WaitAfter(1) : job;
                _ = rules.HasFlag(Rules.Operators) ? job.Needs(operators[machine]) : job;
                _ = rules.HasFlag(Rules.Pool) ? job.Needs(operators) : job;
                _ = rules.HasFlag(Rules.TwoOperators) ? job.Needs(operators[..2]) : job;
            }
        }

        for (int number = 0; number < Jobs; number++)
        {
            int[] route = [.. Enumerable.Range(0, Machines)];
            random.Shuffle(route);
            int half = rules.HasFlag(Rules.Parts) ? Machines / 2 : 0;
            if (half > 0)
                builder.Job($"part {number}", job => Describe(job, number, route[..half], part: null));
            builder.Job($"J{number}", job => Describe(job.Release(delay).Due(delay + 450 * Scale), number, route[half..], half > 0 ? $"part {number}" : null));
        }

        _ = rules.HasFlag(Rules.Group) ? builder.Job("tiny", job => job.On("M1", 1).Group("any").On("M2", 1).Group("any")) : builder;
        _ = rules.HasFlag(Rules.Break) ? builder.Machine("M1", machine => machine.Unavailable(300 * Scale, 300 * Scale + 1)) : builder;
        _ = rules.HasFlag(Rules.LongBreak) ? builder.Machine("M1", machine => machine.Unavailable(300 * Scale, 400 * Scale)) : builder;
        _ = rules.HasFlag(Rules.Setup) ? builder.Machine("M1", machine => machine.Setup("0", "1", 1)) : builder;
        return builder.Build();
    }
}
