using JsspMopso;
using static Week;

/// <summary>Finds a date for an enquiry.</summary>
internal static class Promising
{
    public static void Run(Solution plan, Solver solver)
    {
        var today = Replan.From(plan.Schedule, now: Monday.AddHours(8))
            .Rush("lever", job => job.On("saw", TimeSpan.FromHours(1)).On("mill 1", TimeSpan.FromHours(3)))
            .Build();

        foreach (var promise in Promise.For(today, solver))
        {
            Console.WriteLine($"{promise.Job} can be promised for {When(promise.Date)}.");
            foreach (var wait in promise.HeldBackBy)
                Console.WriteLine($"  It loses {wait.Length} minutes to {wait.WaitsFor ?? $"{wait.Use}"}.");
            foreach (var earlier in promise.EarlierDates)
                Console.WriteLine($"  {When(earlier.Date)} would make late: {string.Join(", ", earlier.MakesLate)}.");
        }
    }
}
