using System.Diagnostics;
using System.Diagnostics.Metrics;
using JsspMopso;

/// <summary>Listens to the library's traces and counters, as a monitoring library would.</summary>
internal static class Counting
{
    public static void Run(Shop shop, Solver solver)
    {
        Trace(shop, solver);
        Count(shop, solver);
    }

    private static void Trace(Shop shop, Solver solver)
    {
        using var traces = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "JsspMopso",
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = stage => Console.WriteLine($"{stage.OperationName} took {stage.Duration.TotalMilliseconds:0} ms."),
        };
        ActivitySource.AddActivityListener(traces);
        solver.Solve(shop);
    }

    private static void Count(Shop shop, Solver solver)
    {
        long evaluations = 0;
        using var counters = new MeterListener();
        counters.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument is { Meter.Name: "JsspMopso", Name: "jsspmopso.evaluations" })
                listener.EnableMeasurementEvents(instrument);
        };
        counters.SetMeasurementEventCallback<long>((_, count, _, _) => Interlocked.Add(ref evaluations, count));
        counters.Start();
        solver.Solve(shop);
        Console.WriteLine($"Counted {evaluations} evaluations.");
    }
}
