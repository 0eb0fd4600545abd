namespace JsspMopso.Tests;

public class DecoderTests
{
    [Fact]
    public void TheWorkedExample()
    {
        var shop = Examples.ThreeByThree;
        var position = Examples.FromRanks(shop, [1, 3, 2], [2, 1, 3], [2, 3, 1]);

        var schedule = new GifflerThompsonDecoder(shop).Decode(position);
        position.Follow(schedule);

        Assert.Equal(
            ["1,1 3", "3,2 3", "3,1 6", "1,2 6", "3,3 7", "2,1 8", "1,3 10", "2,3 13", "2,2 17"],
            schedule.Operations.OrderBy(each => (each.End, each.Machine.Index)).Select(each => $"{each.Operation.Job},{each.Machine} {each.End}"));
        Assert.Equal([[1, 3, 2], [2, 3, 1], [2, 3, 1]], Examples.ToRanks(position));
    }

    [SeededProperty]
    public void GifflerThompsonIsFeasibleAndActive(ClassicShop classic) => AssertClass(classic, new GifflerThompsonDecoder(classic.Shop), ScheduleClass.Active);

    // With setups, a later operation can fit a gap that an earlier look did not leave it.
    [SeededProperty]
    public void GifflerThompsonIsFeasibleUnderEveryRule(AnyShop any) =>
        AssertClass(any, new GifflerThompsonDecoder(any.Shop), any.Shop.HasSetups ? ScheduleClass.SemiActive : ScheduleClass.Active);

    [SeededProperty]
    public void NonDelayNeverIdles(AnyShop any) => AssertClass(any, new NonDelayDecoder(any.Shop), any.Shop.HasSetups ? ScheduleClass.SemiActive : ScheduleClass.NonDelay);

    [SeededProperty]
    public void SemiActiveIsFeasible(AnyShop any) => AssertClass(any, new SemiActiveDecoder(any.Shop), ScheduleClass.SemiActive);

    [SeededProperty]
    public void ASchedulesOwnPositionDecodesToIt(AnyShop any)
    {
        var schedule = any.Shop.RandomSchedule(any.NewRandom());
        var position = new Position(any.Shop);
        position.Follow(schedule);

        Assert.Equal(schedule.ToPlacements(), new SemiActiveDecoder(any.Shop).Decode(position).ToPlacements());
    }

    [SeededProperty(MaxTest = 500)]
    public void TheTreesChooseAsAScanOfEveryJobWould(AnyShop any)
    {
        if (!any.Shop.HasSimpleRoutes)
            return;
        var position = any.Shop.RandomPosition(any.NewRandom());
        var draft = new ScheduleDraft(any.Shop);
        while (any.Shop.Jobs.Select(job => draft.Advance(job.Index, position)).OfType<MachineOption>().Select(draft.Peek).ToList() is { Count: > 0 } next)
        {
            var first = next.MinBy(each => (each.End, each.Machine.Index));
            draft.Place(next.Where(each => each.Machine == first.Machine && each.Start < first.End).MinBy(each => position.PlaceOf(each.Option)).Option);
        }

        Assert.Equal(draft.ToSchedule().ToPlacements(), new GifflerThompsonDecoder(any.Shop).Decode(position).ToPlacements());
    }

    private static void AssertClass(ShopCase test, IDecoder decoder, ScheduleClass atLeast)
    {
        var random = test.NewRandom();
        for (int reuse = 0; reuse < 3; reuse++)
        {
            var schedule = decoder.Decode(test.Shop.RandomPosition(random));
            schedule.AssertFeasible();
            Assert.InRange(schedule.Classify(), atLeast, ScheduleClass.NonDelay);
        }
    }
}
