namespace JsspMopso.Tests;

public class MoveTests
{
    private static readonly Shop s_oneMachine =
        Shop.Builder().Job("1", job => job.On("m", 1)).Job("2", job => job.On("m", 1)).Job("3", job => job.On("m", 1)).Build();

    private static Machine Machine => s_oneMachine.Machines[0];

    [Theory]
    [InlineData(new[] { 0, 0, 1 }, "213", new[] { 0, 0, 1 })]
    [InlineData(new[] { 0, 0, 0 }, "231", new[] { 1, 0, 0 })]
    public void TheWorkedSwap(int[] velocities, string expectedList, int[] expectedVelocities)
    {
        var context = Context(c1: 0, c2: 1, list: "213", personalBest: "123", guide: "231", velocities);

        ShaHsuSwap.SwapAlong(Machine, 0, context);

        Assert.Equal(expectedList, ListOf(context.Position));
        Assert.Equal(expectedVelocities, Machine.Options.Select(option => context.Velocity[option]));
    }

    [Theory]
    [InlineData(1, 0, "123")]
    [InlineData(0, 1, "231")]
    [InlineData(0, 0, "213")]
    public void C1FollowsThePersonalBestAndC2TheGuide(double c1, double c2, string expected)
    {
        var context = Context(c1, c2, list: "213", personalBest: "123", guide: "231", [0, 0, 0]);
        ShaHsuSwap.SwapAlong(Machine, 0, context);
        Assert.Equal(expected, ListOf(context.Position));
    }

    [Fact]
    public void DriftGoesOnePlaceAMove()
    {
        var context = Context(c1: 0, c2: 1, list: "123", personalBest: "123", guide: "231", [0, 0, 0]);

        Drift.DriftAlong(Machine, context);
        Assert.Equal("213", ListOf(context.Position));
        Drift.DriftAlong(Machine, context);
        Assert.Equal("231", ListOf(context.Position));
    }

    [Theory]
    [InlineData(0, new[] { 0, 0, 0 })]
    [InlineData(1, new[] { -1, 0, 1 })]
    public void InertiaIsTheChanceThatAVelocityLasts(double inertia, int[] expected)
    {
        var context = Context(0, 0, "123", "123", "123", [-1, 0, 1]);
        context.Velocity.Decay(inertia, new SeededRandom(1));
        Assert.Equal(expected, Machine.Options.Select(option => context.Velocity[option]));
    }

    [Fact]
    public void TheKindsOfInertia()
    {
        var random = new SeededRandom(1);
        double[] draws = [.. Enumerable.Range(0, 1000).Select(_ => Inertia.Random.At(0, random))];

        Assert.Equal(0.65, Inertia.Linear(0.9, 0.4).At(0.5, random), 12);
        Assert.Equal(0.7, Inertia.Constant(0.7).At(0.9, random));
        Assert.InRange(draws.Min(), 0.5, 0.51);
        Assert.InRange(draws.Max(), 0.99, 1);
        Assert.Contains("between 0 and 1", Examples.Refusal(() => Inertia.Constant(1.5)));
    }

    [SeededProperty]
    public void MovesKeepEachListAPermutation(AnyShop any)
    {
        var (shop, random) = (any.Shop, new SeededRandom(any.Seed));
        var context = new MoveContext(shop, random, 0.4, 0.4);
        foreach (var move in new IMoveOperator[] { new ShaHsuSwap(), new Drift(), new Blend(shop), new ShaHsuSwap() })
        {
            context.Prepare(shop.RandomSchedule(random), shop.RandomSchedule(random), inertia: 0.5);
            move.Move(context);

            Assert.All(shop.Options, option => Assert.Same(option, context.Position.At(option.Machine, context.Position.PlaceOf(option))));
            Assert.All(shop.Operations, operation => Assert.Contains(context.Position.OptionOf(operation), operation.Options));
        }
    }

    private static MoveContext Context(double c1, double c2, string list, string personalBest, string guide, int[] velocities)
    {
        var context = new MoveContext(s_oneMachine, new SeededRandom(1), c1, c2);
        context.Position.Follow(InOrder(list));
        context.Prepare(InOrder(personalBest), InOrder(guide), inertia: 1);
        foreach (var (job, velocity) in velocities.Index())
            context.Velocity[Machine.Options[job]] = velocity;
        return context;
    }

    private static Schedule InOrder(string jobs) => Schedule.From(s_oneMachine, jobs.Select((job, place) => new Placement($"{job}", 0, "m", place, place + 1)));

    private static string ListOf(Position position) => string.Concat(Enumerable.Range(0, 3).Select(place => position.At(Machine, place).Operation.Job.Name));
}
