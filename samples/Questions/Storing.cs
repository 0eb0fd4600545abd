using JsspMopso;
using static Week;

/// <summary>Keeps a plan as two texts, and as rows of a table. Variables stand in for the database.</summary>
internal static class Storing
{
    public static void Run(Solution plan, Solver solver)
    {
        var (shopJson, resultJson) = Save(AsResult(plan.Schedule));
        var loaded = Load(shopJson, resultJson);
        Console.WriteLine($"From JSON: {loaded.Chosen}");

        KeepAsRows(loaded.Chosen);
        CarryOver(loaded.Shop, resultJson, solver);
    }

    private static SolveResult AsResult(Schedule schedule)
    {
        var edited = new Solution(schedule, Objective.TotalTardiness);
        var result = new SolveResult([edited], StopReason.Cancelled, elapsed: TimeSpan.Zero);
        return result;
    }

    private static (string Shop, string Result) Save(SolveResult result)
    {
        string shopJson = ShopFile.ToJson(result.Shop);
        string resultJson = ResultFile.ToJson(result);
        return (shopJson, resultJson);
    }

    private static SolveResult Load(string shopJson, string resultJson)
    {
        var shop = ShopFile.Parse(shopJson);
        var result = ResultFile.Parse(resultJson).ToResult(shop);
        return result;
    }

    private static void KeepAsRows(Solution plan)
    {
        var shop = plan.Schedule.Shop;
        var rows = plan.Schedule.ToPlacements()
            .Select(work => (work.Job, work.Step, work.Machine, work.Start, work.End))
            .ToList();

        var schedule = Schedule.From(shop, rows.Select(row => new Placement(row.Job, row.Step, row.Machine, row.Start, row.End)));
        var restored = new Solution(schedule, Objective.TotalTardiness);
        Console.WriteLine($"From rows: {restored}");
    }

    private static void CarryOver(Shop shop, string resultJson, Solver solver)
    {
        var changed = shop.ToBuilder()
            .ChangeJob("gear", job => job.Due(Monday.AddDays(3)).Weight(2))
            .RemoveJob("housing")
            .Build();

        var oldPlan = ResultFile.Parse(resultJson).ChosenPlan(changed);
        var today = Replan.From(changed, oldPlan, now: changed.Clock!.ToTicks(Monday.AddHours(9))).Build();
        var replanned = solver.Solve(today);
        Console.WriteLine($"In the changed shop: {replanned.Chosen}");
    }
}
