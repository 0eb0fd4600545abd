using JsspMopso;
using static Week;

/// <summary>Asks whether overtime helps more on a mill or in the paint shop.</summary>
internal static class WhatIfs
{
    public static void Run(Solution plan, Solver solver)
    {
        Shop WithOvertime(string name) => plan.Schedule.Shop.ToBuilder()
            .Machine(name, machine => machine.Available(Monday.AddHours(14), Monday.AddHours(20)))
            .Build();

        var whatIf = WhatIf.Compare(plan.Schedule, [WithOvertime("mill 1"), WithOvertime("paint")], solver);
        foreach (var scenario in whatIf.Variants.Prepend(whatIf.Base))
        {
            Console.WriteLine($"{scenario.Plan.LateJobs.Count} late, done {When(scenario.Plan.Makespan)}.");
            Console.WriteLine($"  Busiest: {scenario.Bottleneck}. Gaining: {string.Join(", ", scenario.Gaining)}");
        }
    }
}
