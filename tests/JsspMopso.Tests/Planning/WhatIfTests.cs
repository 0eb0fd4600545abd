namespace JsspMopso.Tests;

public class WhatIfTests
{
    private static readonly Solver s_solver = RandomPlans.Brief.Build();

    [SeededProperty(MaxTest = 60)]
    public void MoreCapacityNeverLooksWorse(AnySeed any)
    {
        var random = new Random(any.Seed);
        var plan = RandomPlans.Draw(random);
        var (twinned, mended) = (plan.Shop.ToBuilder(), plan.Shop.ToBuilder());
        foreach (var job in plan.Shop.Jobs.Where(job => job.Operations[^1].StartedAt is null))
            twinned.ChangeJob(job.Name, changed => changed.OrOn("spare", job.Operations[^1].Options[0].Duration + 1));
        if (plan.Shop.Outset.OpenCount == plan.Shop.Operations.Length && !plan.Shop.HasKnots && !plan.Shop.HasOverlaps)
            mended.Machine(plan.Shop.Machines[0].Name, machine => machine.Available(0, 100));
        var solver = RandomPlans.Brief.Minimize(Objective.TotalTardiness, Objective.Makespan).Build();

        var whatIf = WhatIf.Compare(plan, [twinned.Build(), mended.Build()], solver);

        Assert.All(whatIf.Variants, variant =>
        {
            variant.Plan.AssertFeasible();
            Assert.True(variant.Result.Chosen.Covers(whatIf.Base.Result.Chosen));
            Assert.InRange(variant.Plan.LateJobs.Count, 0, whatIf.Base.Plan.LateJobs.Count);
        });
    }

    [Fact]
    public void ItTellsTheBottleneckAndWhoGainsOrLoses()
    {
        var plan = Shop.Builder()
            .Job("a", job => job.Due(10).Weight(2).On("saw", 10)).Job("b", job => job.Due(12).On("saw", 10).On("mill", 1))
            .Planned("a 0 saw 0 10", "b 0 saw 10 20", "b 1 mill 20 21");
        var spare = Shop.Builder().Job("a", job => job.Due(10).On("saw", 10).OrOn("spare", 10))
            .Job("b", job => job.Due(12).On("saw", 10).On("mill", 1)).Build();
        var broken = plan.Shop.ToBuilder().Machine("saw", saw => saw.Unavailable(0, 5)).Build();

        var whatIf = WhatIf.Compare(plan, [spare, broken], s_solver);

        Assert.Equal(
            ["1 late, saw, + -", "0 late, saw, +b -", "2 late, saw, + -a b"],
            whatIf.Variants.Prepend(whatIf.Base).Select(each =>
                $"{each.Plan.LateJobs.Count} late, {each.Bottleneck}, +{string.Join(' ', each.Gaining)} -{string.Join(' ', each.Losing)}"));
    }

    [Fact]
    public void AVariantMayCountInOtherTicksAndKeepsThePlansPins()
    {
        var monday = new DateTime(2027, 1, 18);
        ShopBuilder InTicksOf(TimeSpan tick) => Shop.Builder().Clock(monday, tick)
            .Job("a", job => job.Due(monday.AddHours(1)).On("saw", TimeSpan.FromHours(2)));
        var plan = InTicksOf(TimeSpan.FromHours(1)).Planned("a 0 saw 3 5");

        var variant = WhatIf.Compare(plan.PinTime(plan.Shop.Operations), [InTicksOf(TimeSpan.FromMinutes(1)).Build()], s_solver)
            .Variants[0];

        Assert.Equal(("a saw 180-300", 0), (variant.Plan.Told(), variant.Gaining.Length + variant.Losing.Length));
    }
}
