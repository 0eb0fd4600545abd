using System.Runtime.CompilerServices;

// The leak test weighs the whole heap, so nothing may run beside it.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace JsspMopso.PlugIn.Tests;

public class ReliabilityTests
{
    private static readonly Shop s_shop = ShopFile.Read(Folders.Sample("workshop.json"));

    public static TheoryData<string> Kinds => ["objective", "inertia", "move", "decoder", "search", "archive", "factory", "progress"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task APlugInThatThrowsOnceStopsEveryWorkerAndSurfacesItsOwnException(string kind)
    {
        await AssertSurfaces(new Saboteur(kind), solver => solver.StopAfterIterations(long.MaxValue));
        await AssertSurfaces(new Saboteur(kind), solver => solver.StopAfter(TimeSpan.MaxValue));
    }

    [Fact]
    public async Task AFailureInterruptsAnotherWorkersLocalSearch()
    {
        int searches = 0;
        var search = new Lambda(context =>
        {
            if (Interlocked.Increment(ref searches) == 2)
                throw new NotSupportedException();
            SpinWait.SpinUntil(() => context.ShouldStop);
        });
        var solver = Solver.Builder().WithLocalSearch(_ => search).WithThreads(2).StopAfterIterations(long.MaxValue).Build();

        await Assert.ThrowsAsync<NotSupportedException>(() => solver.SolveAsync(s_shop));
    }

    [Fact]
    public async Task SolvesOfOneSolverDoNotDisturbEachOtherEvenIfSomeFailOrAreCancelled()
    {
        var solver = Solver.Builder().WithThreads(3).WithSwarmSize(6).WithEffort(50).StopAfterIterations(5).Build();
        Shop[] shops = [.. Enumerable.Range(0, 12).Select(seed => new RandomShop(seed, withRules: true).Build(maxJobs: 9, maxSteps: 6, maxOperations: 50))];
        static Placement[] Plans(SolveResult result) => [.. result.Front.SelectMany(solution => solution.Schedule.ToPlacements())];
        var alone = Array.ConvertAll(shops, shop => Plans(solver.Solve(shop)));

        var runs = Array.ConvertAll(shops, shop => (
            Failing: solver.SolveAsync(shop, new Callback(_ => throw new NotSupportedException())),
            Undisturbed: solver.SolveAsync(shop),
            Cancelled: solver.SolveAsync(shop, cancellationToken: new CancellationToken(canceled: true))));

        Assert.Equal(alone, (await Task.WhenAll(runs.Select(run => run.Undisturbed))).Select(Plans));
        await Task.WhenAll(runs.Select(run => run.Cancelled));
        await Assert.AllAsync(runs, run => Assert.ThrowsAsync<NotSupportedException>(() => run.Failing));
    }

    [Fact]
    public void AThousandSolvesLeaveNoThreadAndNoMemoryBehind()
    {
        var solver = Solver.Builder().WithThreads(3).WithSwarmSize(6).WithEffort(10).StopAfterIterations(1).Build();
        using var longLived = new CancellationTokenSource();
        var shops = new WeakReference[1000];
        long warm = 0;

        for (int run = 0; run < shops.Length; run++)
        {
            shops[run] = SolveAndForget(solver, run, longLived.Token);
            warm = run == 100 ? GC.GetTotalMemory(forceFullCollection: true) : warm;
        }

        // One solve allocates hundreds of kilobytes, so keeping even a hundredth of each would show.
        Assert.InRange(GC.GetTotalMemory(forceFullCollection: true) - warm, long.MinValue, 1_000_000);
        Assert.DoesNotContain(shops, shop => shop.IsAlive);
        GC.KeepAlive(solver);
    }

    private static async Task AssertSurfaces(Saboteur saboteur, Func<SolverBuilder, SolverBuilder> withoutEnd)
    {
        var solver = withoutEnd(saboteur.Builder().WithThreads(4).WithSwarmSize(8).WithEffort(10)).Build();
        Thread? caller = null;

        var thrown = await Record.ExceptionAsync(() => Task.Run(() =>
        {
            caller = Thread.CurrentThread;
            solver.Solve(s_shop, saboteur);
        }));

        Assert.Same(saboteur.Failure, thrown);
        Assert.Contains(nameof(Saboteur), thrown.StackTrace);
        Assert.DoesNotContain(saboteur.Threads.Keys, thread => thread != caller && thread.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference SolveAndForget(Solver solver, int run, CancellationToken cancellation)
    {
        var shop = ShopGenerator.Random(6, 6, seed: run).WithDueDateFactor(1.3m);
        var saboteur = new Saboteur(run % 4 == 0 ? "search" : null);
        var failure = Record.Exception(() => (run % 2 == 0 ? saboteur.Builder().WithThreads(3).WithSwarmSize(6).StopAtLowerBound(false).StopAfterIterations(2).Build() : solver).Solve(shop, saboteur, cancellation));

        Assert.Same(run % 4 == 0 ? saboteur.Failure : null, failure);
        Assert.DoesNotContain(saboteur.Threads.Keys, thread => thread != Thread.CurrentThread && thread.IsAlive);
        return new WeakReference(shop);
    }

    private sealed class Lambda(Action<SearchContext> improve) : ILocalSearch
    {
        public void Improve(ScheduleGraph graph, SearchContext context) => improve(context);
    }
}
