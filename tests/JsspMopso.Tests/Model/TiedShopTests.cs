using static System.DayOfWeek;
using static JsspMopso.Tests.Examples;

namespace JsspMopso.Tests;

public class TiedShopTests
{
    [Fact]
    public void ACircleOfWaitsIsNamedStepByStep() => Assert.Equal(
        "Steps wait for each other in a circle: job 'a' step 0 waits for job 'b' step 1, which waits for job 'b' step 0, which waits for job 'a' step 0.",
        Refusal(() => Shop.Builder().Job("a", job => job.On("m", 1).After("b")).Job("b", job => job.On("m", 1).After("a", 0).On("m", 1)).Build()));

    [Theory]
    [InlineData("a", 0, "waits for itself")]
    [InlineData("z", 0, "job 'z', which is not in the shop")]
    [InlineData("a", 5, "whose steps are 0 to 0")]
    public void AWaitMustNameAnotherStep(string job, int step, string expected) =>
        Assert.Contains(expected, Refusal(() => Shop.Builder().Job("a", route => route.On("m", 1).After(job, step)).Build()));

    [Fact]
    public void ALongChainOfAssembliesNeedsNoDeepStack()
    {
        var builder = Shop.Builder().Job("0", job => job.On("m", 1));
        for (int part = 1; part < 20_000; part++)
            builder.Job($"{part}", job => job.On($"m{part % 7}", 1).After($"{part - 1}"));

        Assert.Equal(20_000, Objective.Makespan.LowerBound(builder.Build()));
    }

    [Fact]
    public void AMachineAndAnOperatorWhoNeverMeetAreNamed() => Assert.Equal(
        "Job 'a' step 0 needs the machine 'mill' with 'Ana', but they never work at the same time.",
        Refusal(() => Shifts(ana: 14).Job("a", job => job.On("mill", 1).Needs("Ana")).Build()));

    [Fact]
    public void UnpausableWorkNeedsAStretchThatAllShare() =>
        Assert.Contains("never work together for the 3", Refusal(() => Shifts(ana: 12).Job("a", job => job.On("mill", 3).Needs("Ana").Unpausable()).Build()));

    [Fact]
    public void AnOperatorWhoNeverMeetsTheMachineIsPassedOver()
    {
        var shop = Shifts(ana: 14).Resource("Ben").Job("a", job => job.On("mill", 1).Needs("Ana", "Ben")).Build();
        Assert.Equal<string>(["Ben"], Solver.Builder().StopAtLowerBound(false).StopAfterIterations(2).Build().Solve(shop).Front[0].Schedule.ToPlacements().Single().With);
    }

    [Fact]
    public void WorkPausesWheneverAnyOfItsCrewDoes()
    {
        var shop = Shifts(ana: 12).Job("a", job => job.On("mill", 3).Needs("Ana")).Build();
        Assert.Equal(new Placement("a", 0, "mill", 12, 7 * 24 + 13) { With = ["Ana"] }, Dispatcher.Dispatch(shop, DispatchRule.EarliestDueDate).ToPlacements().Single());
    }

    [Fact]
    public void MoreNeedsThanResourcesAreRefusedAtOnce()
    {
        var builder = Shop.Builder();
        string[] names = [.. Enumerable.Range(0, 15).Select(number => $"R{number}")];
        Array.ForEach(names, name => builder.Resource(name));
        builder.Job("a", job =>
        {
            job.On("m", 1);
            for (int need = 0; need <= names.Length; need++)
                job.Needs(names);
        });

        Assert.Contains("too few", Refusal(() => builder.Build()));
    }

    [Fact]
    public void AnEarlyPickDoesNotLeaveALaterNeedWithNobody()
    {
        var shop = Shop.Builder().Resource("Ana").Resource("Ben").Job("a", job => job.On("m", 1).Needs("Ana", "Ben").Needs("Ana")).Build();
        Assert.Equal<string>(["Ben", "Ana"], Dispatcher.Dispatch(shop, DispatchRule.EarliestDueDate).ToPlacements().Single().With);
    }

    [Fact]
    public void ResourcesMustBeDeclaredAndShareNoNameWithAMachine()
    {
        Assert.Contains("needs 'Ana', which is not one", Refusal(() => Shop.Builder().Job("a", job => job.On("m", 1).Needs("Ana")).Build()));
        Assert.Contains("both a machine and a resource", Refusal(() => Shop.Builder().Resource("m").Job("a", job => job.On("m", 1))));
        Assert.Contains("both a machine and a resource", Refusal(() => Shop.Builder().Machine("m").Resource("m")));
    }

    [Fact]
    public void StartedWorkMustSayWhoHoldsItAndHaveItsParts()
    {
        ShopBuilder Crew() => Shop.Builder().Now(5).Resource("Ana").Resource("Ben").Job("part", job => job.On("saw", 9).Needs("Ana").StartedAt(0));

        Assert.Contains("must name the one resource", Refusal(() => Crew().Job("a", job => job.On("m", 1).Needs("Ana", "Ben").StartedAt(0)).Build()));
        Assert.Contains("while job 'part' step 0 held 'Ana'", Refusal(() => Crew().Job("a", job => job.On("m", 9).Needs("Ana").StartedAt(2)).Build()));
        Assert.Contains("before job 'part' step 0 lets it at 9", Refusal(() => Crew().Job("a", job => job.On("m", 1).After("part").StartedAt(2)).Build()));
    }

    [Fact]
    public void AJobThatComesBackToAMachineCannotKeepOneOrder() => Assert.Equal(
        "The jobs must pass every machine in one order, but job 'a' has to come to 'saw' more than once.",
        Refusal(() => Shop.Builder().SameOrder().Job("a", job => job.On("saw", 1).On("mill", 1).On("saw", 1)).Build()));

    [Fact]
    public void WaitsThatCrossCannotKeepOneOrder() => Assert.Contains("no order was found that suits job", Refusal(() => Shop.Builder().SameOrder()
        .Job("a", job => job.On("saw", 1).On("mill", 1).After("b", 1))
        .Job("b", job => job.On("saw", 1).After("a", 0).On("mill", 1))
        .Build()));

    [Fact]
    public void AnAssemblyMayComeBeforeItsPartInTheOrder()
    {
        var shop = Shop.Builder().SameOrder()
            .Job("part", job => job.On("lathe", 1).On("saw", 9))
            .Job("cart", job => job.Due(0).On("saw", 1).After("part", 0))
            .Build();

        Assert.Equal([[2]], Solver.Builder().Minimize(Objective.MaxLateness).StopAfterIterations(2).Build().Solve(shop).Values());
    }

    [Fact]
    public void OnlyResourcesThatCanAlwaysStandInForEachOtherArePeers()
    {
        var shop = Shop.Builder().Resource("Ana").Resource("Ben").Resource("Cy").Resource("Di", di => di.Unavailable(1, 2))
            .Job("a", job => job.On("m", 1).Needs("Ana", "Ben", "Cy", "Di").On("m", 1).Needs("Cy"))
            .Build();

        Assert.Equal(["AnaBen", "AnaBen", "Cy", "Di"], shop.Resources.Select(resource => string.Concat(resource.Peers)));
    }

    /// <summary>On Mondays the mill works from 06:00 to 14:00, and Ana for eight hours from a given one.</summary>
    private static ShopBuilder Shifts(int ana) => Shop.Builder()
        .Clock(new DateTime(2027, 1, 18), TimeSpan.FromHours(1))
        .Machine("mill", mill => mill.Shift(new(6, 0), new(14, 0), Monday))
        .Resource("Ana", hours => hours.Shift(new(ana, 0), new(ana + 8, 0), Monday));
}
