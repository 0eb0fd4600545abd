namespace JsspMopso.Tables;

/// <summary>Writes a result for planners: the front, the chosen schedule, and work lists.</summary>
/// <remarks>
/// A workbook also has the orders, the load by week and, for a replan, what changed and how the reported work went.
/// The schedule is <see cref="SolveResult.Chosen"/>. Steps are counted from 1. Names stay text, never formulas.
/// </remarks>
public static class PlanFile
{
    // Beyond this, a sheet for each machine is no help to anyone.
    private const int MostMachineSheets = 100;

    /// <summary>The files that <see cref="Write"/> replaces. CSV holds one table, so plan.csv, the schedule, comes with plan.front.csv and plan.machines.csv.</summary>
    public static IReadOnlyList<string> FilesOf(string path) =>
        SheetFiles.HasExtension(path, ".csv") ? [path, Path.ChangeExtension(path, ".front.csv"), Path.ChangeExtension(path, ".machines.csv")] : [path];

    /// <summary>Tests that the kind of file that a path names can hold a shop's plan. Call it before a long search.</summary>
    /// <exception cref="InvalidInputException">The path has another extension, or the shop has more steps than a sheet has rows.</exception>
    public static void RequireRoom(Shop shop, string path)
    {
        ArgumentNullException.ThrowIfNull(shop);
        if (!SheetFiles.HasExtension(path, ".xlsx", ".csv"))
            throw new InvalidInputException("A plan's name must end in .xlsx or .csv.", path);
        if (SheetFiles.HasExtension(path, ".xlsx") && shop.Operations.Length > WorkbookWriter.MostRows)
            throw new InvalidInputException("The plan has more rows than a worksheet holds. Write it as CSV.", path);
    }

    /// <summary>Writes a workbook or CSV files, by the path's extension, replacing each file atomically.</summary>
    /// <exception cref="InvalidInputException"><see cref="RequireRoom"/> refuses the path, or it cannot be written.</exception>
    public static void Write(SolveResult result, string path)
    {
        RequireRoom(result.Shop, path);
        var (grids, schedule) = (new PlanGrids(result), result.Chosen.Schedule);
        var (lists, replan) = (new WorkLists(schedule), new ReplanGrids(schedule));
        if (FilesOf(path) is [_])
        {
            var listSheets = result.Shop.Machines.Length + result.Shop.Resources.Length > MostMachineSheets
                ? [lists.Together]
                : lists.Apart;
            Grid[] overviews = [.. replan.Changes, grids.Orders, new WeeklyLoads(schedule).Table, .. replan.Actuals];
            WorkbookWriter.Write([.. grids.Breaches, grids.Front, grids.Operations, .. overviews, .. listSheets], path);
            return;
        }
        foreach (var (grid, file) in new[] { grids.Operations, grids.Front, lists.Together }.Zip(FilesOf(path)))
            OutputFile.Replace(file, stream => GridCsv.Write(grid, stream));
    }

    /// <summary>Begins a replan from a plan that <see cref="Write"/> made, with the progress and scrap that are filled in on it.</summary>
    /// <remarks>What was ignored is said in the replan's <see cref="Replan.Notes"/>.</remarks>
    /// <param name="path">The workbook, or the CSV file of the schedule.</param>
    /// <param name="today">Today's shop.</param>
    /// <param name="now">The time now, in its ticks.</param>
    /// <param name="options">How to read dates and numbers that were typed as text.</param>
    /// <exception cref="InvalidInputException">The file is not such a plan, a cell is wrong, or there is progress for an unknown job. The message names it.</exception>
    public static Replan ReadBack(string path, Shop today, long now, TableOptions? options = null) => Read(path, today, now, options);

    /// <summary>The same at the time when the plan was made, or at the shop's if that is later.</summary>
    /// <remarks>A plan that does not give its time is taken to be as late as its reports and its begun work show.</remarks>
    /// <exception cref="InvalidInputException">The file is not such a plan, a cell is wrong, or there is progress for an unknown job.</exception>
    public static Replan ReadBack(string path, Shop today, TableOptions? options) => Read(path, today, now: null, options);

    private static Replan Read(string path, Shop today, long? now, TableOptions? options)
    {
        ArgumentNullException.ThrowIfNull(today);
        return new PlanReader(path, today, now, MappedSettings.Resolve(options ?? new TableOptions())).Read();
    }
}
