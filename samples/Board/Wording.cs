using System.Globalization;
using JsspMopso;
using static System.FormattableString;

namespace Board;

/// <summary>The library's ticks and steps, as a planner says them.</summary>
internal static class Wording
{
    private const int MostNamed = 6;

    public static string Of(Operation step) => $"{step.Job.Name} step {step.Id ?? $"{step.Step + 1}"}";

    /// <summary>The library's sentence counts steps from 0, and the chart from 1.</summary>
    public static string Of(Violation violation, Shop shop)
    {
        var step = shop.FindJob(violation.Job)!.Operations[violation.Step];
        string fault = violation.Message[$"{step}".Length..];
        return Of(step) + (violation.Other is { } other ? fault.Replace($"{other}", Of(other), StringComparison.Ordinal) : fault);
    }

    public static string Of(TimeUse use) => use switch
    {
        TimeUse.Break => "time off",
        TimeUse.Setup => "setups",
        TimeUse.Material => "its material",
        _ => "other waiting",
    };

    public static string Some(IReadOnlyList<Job> jobs) =>
        string.Join(", ", jobs.Take(MostNamed).Select(job => job.Name))
            + (jobs.Count > MostNamed ? $" and {jobs.Count - MostNamed} more" : "");

    public static string When(Shop shop, long time) =>
        shop.Clock?.ToDateTime(time).ToString("ddd d MMM HH:mm", CultureInfo.InvariantCulture) ?? Length(shop, time);

    public static string Length(Shop shop, long ticks) => (shop.Clock?.Tick * ticks) switch
    {
        null => Invariant($"{shop.Unit.FromTicks(ticks):#,0.###} {shop.Unit.Name}").Trim(),
        { TotalHours: < 1 } time => Invariant($"{time.TotalMinutes:0.#} min"),
        { } time => Invariant($"{time.TotalHours:#,0.#} h"),
    };

    public static string Cost(Shop shop, IObjective objective, long cost) => (objective == Objective.Makespan, cost) switch
    {
        (true, 0) => "The finish stays.",
        (true, _) => $"The finish is {Length(shop, Math.Abs(cost))} {(cost > 0 ? "later" : "sooner")}.",
        (false, 0) => "Weighted tardiness stays.",
        _ => Invariant($"Weighted tardiness {(cost > 0 ? "rises" : "falls")} by {shop.Unit.FromTicks(Math.Abs(cost)):#,0.###}."),
    };
}
