using BenchmarkDotNet.Attributes;

namespace JsspMopso.Benchmarks;

/// <summary>One offer to a full archive, of a point that nothing dominates: the dearest case, as the most crowded member must go.</summary>
[MemoryDiagnoser]
public class ArchiveBenchmarks
{
    private ParetoArchive _archive = null!;
    private Solution[] _offers = [];
    private int _next;

    [Params(20, 200)]
    public int Capacity { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var schedule = Dispatcher.Dispatch(Shops.OfSize("2x2"), DispatchRule.ShortestProcessingTime);
        _offers = [.. Enumerable.Range(0, 10_000).Select(x => new Solution(schedule, [Objective.Makespan, Objective.TotalFlowTime], [x, -x]))];
        new SeededRandom(1).Shuffle(_offers);
        _archive = new ParetoArchive(Capacity);
        foreach (var offer in _offers)
            _archive.Offer(offer);
    }

    [Benchmark]
    public bool Insert() => _archive.Offer(_offers[_next = (_next + 1) % _offers.Length]);
}
