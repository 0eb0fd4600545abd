using BenchmarkDotNet.Attributes;

namespace JsspMopso.Benchmarks;

/// <summary>One decoding of a random position, from 100 to 100,000 operations, in square and in crowded shops.</summary>
[MemoryDiagnoser]
public class DecodingBenchmarks
{
    private Shop _shop = null!;
    private Position[] _positions = [];
    private int _next;
    private ScheduleDraft _draft = null!;
    private IDecoder _active = null!, _nonDelay = null!, _semiActive = null!;

    [Params("10x10", "100x10", "1000x10", "10000x10", "100x100", "1000x100")]
    public string Size { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        _shop = Shops.OfSize(Size);
        _draft = new ScheduleDraft(_shop);

        // Given one small position over and over, the processor would learn its branches by heart.
        _positions = [.. Enumerable.Range(0, 100_000 / _shop.Operations.Length).Select(_ => new Position(_shop))];
        var random = new SeededRandom(1);
        foreach (var position in _positions)
            position.Randomize(random);
        (_active, _nonDelay, _semiActive) = (new GifflerThompsonDecoder(_shop), new NonDelayDecoder(_shop), new SemiActiveDecoder(_shop));
    }

    [Benchmark]
    public bool GifflerThompson() => Decode(_active);

    [Benchmark]
    public bool NonDelay() => Decode(_nonDelay);

    [Benchmark]
    public bool SemiActive() => Decode(_semiActive);

    /// <summary>Its allocation is all the memory that decoding needs.</summary>
    [Benchmark]
    public (Position, ScheduleDraft, IDecoder) Buffers() => (new Position(_shop), new ScheduleDraft(_shop), new GifflerThompsonDecoder(_shop));

    private bool Decode(IDecoder decoder)
    {
        _draft.Clear();
        decoder.Decode(_positions[_next = (_next + 1) % _positions.Length], _draft);
        return _draft.IsComplete;
    }
}
