using BenchmarkDotNet.Attributes;
using JsspMopso.Testing;

namespace JsspMopso.Benchmarks;

/// <summary>A thousand plays of a 300-order factory's plan, on every core.</summary>
[MemoryDiagnoser]
public class OutlookBenchmarks
{
    private Schedule _plan = null!;

    [GlobalSetup]
    public void Setup() => _plan = Dispatcher.Dispatch(new Factory(seed: 1).Build(orders: 300), DispatchRule.EarliestDueDate);

    [Benchmark]
    public Outlook Plays() => Outlook.Of(_plan, new Uncertainty(0.2) { Plays = 1000 });

    [Benchmark]
    public Outlook PlaysWithBreakdowns() => Outlook.Of(_plan, new Uncertainty(0.2) { Plays = 1000, Breakdowns = (80 * 60, 2 * 60) });
}
