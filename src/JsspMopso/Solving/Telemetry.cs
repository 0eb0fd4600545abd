using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace JsspMopso;

/// <summary>The library's traces and counters. They cost nothing until someone listens, and never carry a name of the shop's.</summary>
internal static class Telemetry
{
    private const string Name = "JsspMopso";

    private static readonly ActivitySource s_source = new(Name);
    private static readonly Meter s_meter = new(Name);

    public static UpDownCounter<int> ActiveSolves { get; } =
        s_meter.CreateUpDownCounter<int>("jsspmopso.solves.active", "{solve}", "The solves that are running.");

    public static Histogram<double> SolveDuration { get; } =
        s_meter.CreateHistogram<double>("jsspmopso.solve.duration", "s", "How long each solve took.");

    public static Counter<long> Evaluations { get; } =
        s_meter.CreateCounter<long>("jsspmopso.evaluations", "{evaluation}",
            "Decodings and steps of local search, as each flight lands.");

    public static Counter<long> Gains { get; } =
        s_meter.CreateCounter<long>("jsspmopso.front.gains", "{gain}", "How often a front has gained a point.");

    public static Activity? Start(string what, Shop shop) =>
        s_source.StartActivity($"jsspmopso.{what}")?.SetTag("jsspmopso.operations", shop.Operations.Length);

    /// <summary>Runs one part of a solve as an activity of its own.</summary>
    public static T Trace<T>(string what, Shop shop, Func<T> run)
    {
        using var activity = Start(what, shop);
        try
        {
            return run();
        }
        catch (Exception fault) when (Mark(activity, fault))
        {
            throw;
        }
    }

    public static SolveResult TraceSolve(Shop shop, Func<SolveResult> solve) => Trace("solve", shop, () =>
    {
        ActiveSolves.Add(1);
        try
        {
            var result = solve();
            System.Diagnostics.TagList tags =
                new() { { "jsspmopso.stop_reason", $"{result.StopReason}" }, { "jsspmopso.feasible", result.IsFeasible } };
            SolveDuration.Record(result.Elapsed.TotalSeconds, tags);
            if (Activity.Current is { } activity && activity.Source == s_source)
                Describe(activity, result, tags);
            return result;
        }
        finally
        {
            ActiveSolves.Add(-1);
        }
    });

    private static void Describe(Activity activity, SolveResult result, System.Diagnostics.TagList tags)
    {
        foreach (var (key, value) in tags)
            activity.SetTag(key, value);
        activity.SetTag("jsspmopso.front.size", result.Front.Length).SetTag("jsspmopso.evaluations", result.Evaluations);
    }

    private static bool Mark(Activity? activity, Exception fault)
    {
        activity?.SetStatus(ActivityStatusCode.Error).SetTag("error.type", fault.GetType().FullName);
        return false;
    }
}
