namespace JsspMopso.Tables;

/// <summary>Picks the schedule that the planner means from a file that may hold copies of it, and says what is left unread.</summary>
internal static class PlanFinder
{
    private static readonly PlanColumn[] s_alwaysWritten = [PlanColumn.ActualStart, PlanColumn.ActualEnd, PlanColumn.Remaining, PlanColumn.Status];

    /// <exception cref="InvalidInputException">There is none, or progress could be lost.</exception>
    public static PlanTable Find(string path, TableOptions options, List<string> notes)
    {
        var tables = new SheetLoader(options).Load([path]).SelectMany(file => file.Sheets).Select(PlanTable.In).OfType<PlanTable>().ToList();
        var schedules = tables.FindAll(table => !table.IsWorkList);
        var chosen = schedules
            .OrderBy(table => (table.Sheet.IsHidden, -table.Progress.Count(), table.Sheet.Name != PlanGrids.ScheduleSheet))
            .FirstOrDefault()
            ?? throw new InvalidInputException("This is not a plan: no sheet has a schedule with the columns Job, Step, Machine, Start and End.", path);

        foreach (var other in tables.Where(table => table != chosen))
        {
            if (other.Progress.FirstOrDefault() is { } typed && !other.Sheet.IsHidden
                && (other.IsWorkList || !AddsNothing(other, chosen)))
                throw typed.Error($"Progress is filled in here, but only one schedule is read: sheet '{chosen.Sheet.Name}'. Put all progress there, or hide this sheet.");
            if (!other.IsWorkList)
                notes.Add($"Ignored {other.Sheet}: it is {(other.Sheet.IsHidden ? "a hidden" : "another")} schedule, and '{chosen.Sheet.Name}' is read.");
        }
        NoteUnread(chosen, notes);
        return chosen;
    }

    /// <summary>A copy that was made before any progress was typed still has the pins that the plan came with.</summary>
    private static bool AddsNothing(PlanTable other, PlanTable chosen) =>
        !other.Progress.Select(cell => (cell.Address, cell.Text))
            .Except(chosen.Progress.Select(cell => (cell.Address, cell.Text))).Any();

    private static void NoteUnread(PlanTable table, List<string> notes)
    {
        var filled = table.Unknown.FindAll(header => table.Under(header).Any());

        // A column of progress that has gone, beside an unknown one, was most likely renamed.
        PlanColumn[] missing = Array.FindAll(s_alwaysWritten, column => table.HeaderOf(column) is null);
        if (filled is [var unknown, ..] && missing is [var lost, ..] && missing.Length < s_alwaysWritten.Length)
        {
            throw unknown.Error($"The plan has lost its column '{lost.Heading()}', and {unknown.Quoted} is not recognised. "
                + $"If it holds that, head it '{lost.Heading()}' again. If not, add an empty column with that header.");
        }
        if (filled.Count > 0)
            notes.Add($"Ignored columns of {table.Sheet}: {string.Join(", ", filled.Select(header => header.Quoted))}.");

        HashSet<int> headed = [.. table.Header.Cells.Select(cell => cell.Column)];
        if (table.Rows.SelectMany(row => row.Cells).FirstOrDefault(cell => !headed.Contains(cell.Column)) is { } stray)
            notes.Add($"Ignored the cells of {table.Sheet} that have no header, such as {stray.Address}.");
    }
}
