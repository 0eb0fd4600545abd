namespace JsspMopso.Testing;

internal static class TestExtensions
{
    /// <summary>The built-in objectives for which later is never better.</summary>
    public static IObjective[] Regular => [.. Objective.BuiltIn.Where(objective => !objective.LaterCanBeBetter)];

    public static long[][] Values(this SolveResult result) => [.. result.Front.Select(solution => solution.Values.ToArray())];

    public static long Value(this Schedule schedule, IObjective objective) => objective.Evaluate(schedule.View);

    public static void AssertFeasible(this Schedule schedule) => Assert.Empty(Schedule.Check(schedule.Shop, schedule.ToPlacements()));

    public static Schedule Decode(this IDecoder decoder, Position position)
    {
        var draft = new ScheduleDraft(position.Shop);
        decoder.Decode(position, draft);
        return draft.ToSchedule();
    }

    /// <summary>The shop without the rule that moves of single operations would break.</summary>
    public static Shop InAnyOrder(this Shop shop) => shop.SameOrder ? shop.ToBuilder().SameOrder(false).Build() : shop;

    public static Position RandomPosition(this Shop shop, Random random)
    {
        var position = new Position(shop);
        position.Randomize(random);
        return position;
    }

    public static Schedule RandomSchedule(this Shop shop, Random random) => new SemiActiveDecoder(shop).Decode(shop.RandomPosition(random));

    /// <summary>From one to three of those.</summary>
    public static IObjective[] SomeObjectives(this Random random, int most = 3)
    {
        IObjective[] all = [.. Regular];
        random.Shuffle(all);
        return random.Next(3) == 0 ? [Objective.Makespan, Objective.MaxLateness] : all[..random.Next(1, most + 1)];
    }
}
