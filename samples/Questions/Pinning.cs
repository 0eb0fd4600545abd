using JsspMopso;
using static Week;

/// <summary>Pins an order, plans the rest around it, and then brings news that breaks a pin.</summary>
internal static class Pinning
{
    public static void Run(Solution plan, Solver solver)
    {
        var pinned = plan.Schedule.PinTime(plan.Schedule.Shop.FindJob("shaft")!.Operations);
        pinned = pinned.PinMachine(pinned.Shop.FindJob("gear")!.FindStep("20")!);

        var around = solver.ToBuilder().StartFrom(pinned).Build().Solve(pinned.Shop).Chosen.Schedule;
        foreach (var work in around.Operations.Where(work => work.Operation.Pin is not null))
            Console.WriteLine($"{work.Operation} stays on {work.Machine}, from {When(work.Start)}.");

        var replan = Replan.From(around, now: Monday).Breakdown("paint", Monday, Monday.AddDays(3));
        var today = replan.Build();
        foreach (string note in replan.Notes)
            Console.WriteLine(note);
        Console.WriteLine($"{today.Operations.Count(step => step.Pin is not null)} pins are left.");
    }
}
