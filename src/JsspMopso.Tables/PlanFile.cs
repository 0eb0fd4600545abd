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

    /// <summary>Writes a workbook or CSV files, by the path's extension, replacing each file atomically.</summary>
    /// <exception cref="InvalidInputException">The path has another extension or cannot be written.</exception>
    public static void Write(SolveResult result, string path)
    {
        if (!SheetFiles.HasExtension(path, ".xlsx", ".csv"))
            throw new InvalidInputException("A plan's name must end in .xlsx or .csv.", path);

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
            CsvFileWriter.Write(grid, file);
    }

    /// <summary>Begins a replan from a plan that <see cref="Write"/> made, with the progress and scrap that are filled in on it.</summary>
    /// <remarks>What was ignored is said in the replan's <see cref="Replan.Notes"/>.</remarks>
    /// <param name="path">The workbook, or the CSV file of the schedule.</param>
    /// <param name="today">Today's shop.</param>
    /// <param name="now">The time now, in its ticks.</param>
    /// <param name="options">How to read dates and numbers that were typed as text.</param>
    /// <exception cref="InvalidInputException">The file is not such a plan, a cell is wrong, or there is progress for an unknown job. The message names it.</exception>
    public static Replan ReadBack(string path, Shop today, long now, TableOptions? options = null) =>
        new PlanReader(path, today
            ?? throw new ArgumentNullException(nameof(today)), now, MappedSettings.Resolve(options ?? new TableOptions())).Read();
}
