using BenchmarkDotNet.Attributes;

namespace JsspMopso.Benchmarks;

/// <summary>One move of one particle, with the decay of its velocity.</summary>
[MemoryDiagnoser]
public class MoveBenchmarks
{
    private readonly ShaHsuSwap _swap = new();
    private readonly Drift _drift = new();
    private Blend _blend = null!;
    private MoveContext _context = null!;
    private Schedule _personalBest = null!, _guide = null!;

    [Params("15x15", "30x20")]
    public string Size { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        var shop = Shops.OfSize(Size);
        (_blend, _context) = (new Blend(shop), new MoveContext(shop, new SeededRandom(1), 0.4, 0.4));
        (_personalBest, _guide) = (Dispatcher.Dispatch(shop, DispatchRule.ShortestProcessingTime), Dispatcher.Dispatch(shop, DispatchRule.MostWorkRemaining));
    }

    [Benchmark]
    public void Swap() => Move(_swap);

    [Benchmark]
    public void Drift() => Move(_drift);

    [Benchmark]
    public void Blend() => Move(_blend);

    private void Move(IMoveOperator move)
    {
        _context.Prepare(_personalBest, _guide, inertia: 0.6);
        move.Move(_context);
    }
}
