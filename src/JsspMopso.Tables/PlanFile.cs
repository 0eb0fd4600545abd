namespace JsspMopso.Tables;

/// <summary>Writes a result for planners: the front, the chosen schedule, and a work list for each machine and resource.</summary>
/// <remarks>The schedule is <see cref="SolveResult.Choice"/>, or without one the knee. Steps are counted from 1. Names stay text, never formulas.</remarks>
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

        var (grids, machines, resources) = (new PlanGrids(result), result.Shop.Machines, result.Shop.Resources);
        var everyMachine = grids.WorkList("Work lists", machines, resources);
        if (FilesOf(path) is [_])
        {
            var eachAlone = machines.Select(machine => grids.WorkList(machine.Name, [machine], []))
                .Concat(resources.Select(resource => grids.WorkList(resource.Name, [], [resource])));
            WorkbookWriter.Write([grids.Front, grids.Operations, .. machines.Length + resources.Length > MostMachineSheets ? [everyMachine] : eachAlone], path);
            return;
        }
        foreach (var (grid, file) in new[] { grids.Operations, grids.Front, everyMachine }.Zip(FilesOf(path)))
            CsvFileWriter.Write(grid, file);
    }
}
