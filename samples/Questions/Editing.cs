using JsspMopso;
using static Week;

/// <summary>Moves a step as a drag on a board would, and hears why another move cannot be.</summary>
internal static class Editing
{
    public static void Run(Solution plan)
    {
        var milling = plan.Schedule.Shop.FindJob("gear")!.FindStep("20")!;
        var edit = Edit.Of(plan, milling).On("mill 2").At(Monday.AddDays(2).AddHours(8)).Try();
        if (edit.IsAccepted)
        {
            foreach (var (before, after) in edit.Moved)
                Console.WriteLine($"{after.Operation} goes from {When(before.Start)} to {When(after.Start)}.");
            Console.WriteLine($"That costs {edit.Costs[0]} in {plan.Objectives[0].Name}.");
            plan = edit.Solution;
        }

        foreach (var violation in Edit.Of(plan, milling).On("paint").Try().Violations)
            Console.WriteLine($"{violation.Kind}: {violation.Message}");
    }
}
