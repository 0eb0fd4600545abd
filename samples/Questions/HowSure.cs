using JsspMopso;
using static Week;

/// <summary>Tells which dates survive durations that are a fifth off, and a breakdown now and then.</summary>
internal static class HowSure
{
    public static void Run(Solution plan)
    {
        var uncertainty = new Uncertainty(spread: 0.2) { Breakdowns = (Every: 80 * 60, Lasting: 2 * 60) };
        var outlook = Outlook.Of(plan.Schedule, uncertainty);
        foreach (var job in plan.Schedule.Shop.Jobs)
            Console.WriteLine($"{job} is on time in {outlook.ChanceOnTime(job):0%} of plays, and safe by {When(outlook.SafeEnd(job))}.");
    }
}
