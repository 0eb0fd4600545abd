namespace JsspMopso.Tests;

public class ReconcilerTests
{
    [SeededProperty]
    public void ItGivesAFeasibleScheduleWhateverTheDeadlines(AnyShop any)
    {
        var random = any.NewRandom();
        long[] deadlines = [.. any.Shop.Jobs.Select(_ => (long)random.Next(-10, 100))];
        new Reconciler(any.Shop.RandomSchedule(random).View, deadlines).Run(shouldStop: () => false).AssertFeasible();
    }

    [Fact]
    public void ItFindsAHiddenPackingThatDispatchingMisses()
    {
        // Each machine's time is cut into pieces, and each job takes the piece that starts soonest after its last one ends.
        const int Machines = 30, Pieces = 40, Length = 100_000;
        var random = new Random(1);
        var pieces = Enumerable.Range(0, Machines)
            .SelectMany(machine =>
            {
                int[] cuts = [.. Enumerable.Range(1, Pieces - 1).Select(_ => random.Next(Length)).Concat([0, Length]).Distinct().Order()];
                return cuts.Zip(cuts.Skip(1), (start, end) => (Machine: machine, Start: start, End: end));
            })
            .OrderBy(piece => piece.Start)
            .ToList();
        var builder = Shop.Builder();
        while (pieces.Count > 0)
        {
            builder.Job($"J{pieces.Count}", job =>
            {
                for (int next = 0; next >= 0;)
                {
                    var piece = pieces[next];
                    pieces.RemoveAt(next);
                    job.On($"M{piece.Machine}", piece.End - piece.Start);
                    next = pieces.FindIndex(other => other.Start >= piece.End && other.Machine != piece.Machine);
                }
            });
        }
        var shop = builder.Build();

        Assert.InRange(Dispatcher.Dispatch(shop, DispatchRule.MostWorkRemaining).Makespan, 1.3 * Length, double.MaxValue);
        Assert.InRange(Reconciled(shop).Makespan, Length, 1.05 * Length);

        var dressed = shop.Dress();
        Assert.InRange(dressed.Undressed(Reconciled(dressed).Makespan), Length, 1.05 * Length);
    }

    private static Schedule Reconciled(Shop shop)
    {
        long[] deadlines = [.. Enumerable.Repeat(Objective.Makespan.LowerBound(shop)!.Value, shop.Jobs.Length)];
        return new Reconciler(new SlackDispatcher(shop).Dispatch(deadlines, thrift: 0), deadlines).Run(shouldStop: () => false);
    }
}
