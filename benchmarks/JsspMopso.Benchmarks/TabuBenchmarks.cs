using BenchmarkDotNet.Attributes;

namespace JsspMopso.Benchmarks;

/// <summary>One tabu step, averaged over a walk from a dispatched schedule.</summary>
[MemoryDiagnoser]
public class TabuBenchmarks
{
    private const int Steps = 20_000;

    private readonly Aim _aim = Aim.Even(1);
    private Schedule _start = null!;
    private Evaluator _makespan = null!;
    private TabuWalk _walk = null!;
    private SeededRandom _random = null!;

    [Params("ta01", "ta41")]
    public string Shop { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        var shop = ShopGenerator.Taillard(Shop);
        _start = Dispatcher.Dispatch(shop, DispatchRule.MostWorkRemaining);
        (_makespan, _walk, _random) = (new Evaluator(shop, [Objective.Makespan]), new TabuWalk(new Timetable(shop)), new SeededRandom(1));
    }

    [Benchmark(OperationsPerInvoke = Steps)]
    public long TabuStep()
    {
        _walk.Timetable.Load(_start.View);
        _walk.AimAt(_aim, _makespan);
        _walk.Begin(_random);
        for (int step = 0; step < Steps; step++)
        {
            if (!_walk.Step())
                throw new InvalidOperationException("The walk ran out of moves, so the time per step would be wrong.");
        }
        return _walk.Record;
    }
}
