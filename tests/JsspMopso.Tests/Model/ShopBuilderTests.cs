using static JsspMopso.Tests.Examples;

namespace JsspMopso.Tests;

public class ShopBuilderTests
{
    [Fact]
    public void KeepsUnevenAndReentrantRoutes()
    {
        var shop = Shop.Builder()
            .Job("a", job => job.Release(2).Due(9).Weight(3).On("saw", 3).On("mill", 0).On("saw", 4))
            .Job("b", job => job.On("mill", 5))
            .Build();

        Assert.Equal(["saw", "mill"], shop.Machines.Select(machine => machine.Name));
        Assert.Equal([3, 0, 4, 5], shop.Operations.Select(operation => operation.Options[0].Duration));
        Assert.Equal([(2, 9, 3, 7), (0, null, 1, 5)], shop.Jobs.Select(job => (job.Release, job.Due, job.Weight, job.Work)));
    }

    [Fact]
    public void ABuiltShopIsUntouchedByLaterCalls()
    {
        var builder = Shop.Builder().Job("a", job => job.On("saw", 3));
        var shop = builder.Build();
        string before = ShopFile.ToJson(shop);

        builder.ChangeJob("a", job => job.Due(1).On("mill", 1)).Machine("saw", saw => saw.Unavailable(0, 5)).Build();
        shop.ToBuilder().ChangeJob("a", job => job.Family("red")).Build();

        Assert.Equal(before, ShopFile.ToJson(shop));
    }

    [Fact]
    public void TheDueDateFactorIsAppliedInDecimal()
    {
        // In binary, 1.15 x 100 falls just short of 115.
        var shop = Shop.Builder().Job("a", job => job.Release(5).On("saw", 60).On("mill", 40)).Build();
        Assert.Equal(120, shop.WithDueDateFactor(1.15m).Jobs[0].Due);
        Assert.Contains("factor", Refusal(() => shop.WithDueDateFactor(decimal.MaxValue)));
    }

    [Fact]
    public void MistakesAreNamed()
    {
        Assert.Contains("no jobs", Refusal(() => Shop.Builder().Build()));
        Assert.Contains("'a' has no operations", Refusal(() => Shop.Builder().Job("a", _ => { })));
        Assert.Contains("two jobs named 'a'", Refusal(() => Shop.Builder().Job("a", job => job.On("m", 1)).Job("a", job => job.On("m", 1))));
        Assert.Contains("duration of job 'a' step 1 is -1", Refusal(() => Shop.Builder().Job("a", job => job.On("m", 1).On("m", -1))));
        Assert.Contains("weight of job 'a' is -2", Refusal(() => Shop.Builder().Job("a", job => job.Weight(-2))));
        Assert.Contains("machine has an empty name", Refusal(() => Shop.Builder().Job("a", job => job.On(" ", 1))));
        Assert.Contains("'m' twice", Refusal(() => Shop.Builder().Job("a", job => job.On("m", 1).OrOn("m", 2))));
        Assert.Contains("call On first", Refusal(() => Shop.Builder().Job("a", job => job.Family("red"))));
        Assert.Contains("ends at 3, before", Refusal(() => Shop.Builder().Machine("m", machine => machine.Unavailable(5, 3))));
        Assert.Contains("clock", Refusal(() => Shop.Builder().Job("a", job => job.On("m", TimeSpan.FromHours(1)))));
    }

    [Fact]
    public void TimesThatCouldOverflowAreRefused()
    {
        Assert.Contains("limit", Refusal(() => Shop.Builder().Job("a", job => job.On("m", long.MaxValue))));
        Assert.Contains("job 'a' step 1", Refusal(() => Shop.Builder().Job("a", job => job.On("m", TimeRange.MaxTime).On("m", 1)).Build()));
    }

    [Fact]
    public void ARefusedJobLeavesNoMachineBehind()
    {
        var builder = Shop.Builder().Job("a", job => job.On("m", 1));

        Examples.Refusal(() => builder.Job("b", job => job.On("new", 1).On("m", -1)));

        Assert.Equal("m", Assert.Single(builder.Build().Machines).Name);
    }

    [Fact]
    public void TheLimitOnMachinesHoldsInCodeToo()
    {
        var builder = Enumerable.Range(0, 10_000).Aggregate(Shop.Builder(), (shop, machine) => shop.Machine($"M{machine}"));

        Assert.Contains("limit of 10,000 machines", Examples.Refusal(() => builder.Machine("one more")));
    }
}
