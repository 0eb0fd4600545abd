using static JsspMopso.PlanColumn;

namespace JsspMopso.Tables;

/// <summary>Reads back the schedule of a plan that <see cref="PlanFile"/> wrote, with the progress that a planner has filled in.</summary>
internal sealed class PlanReader
{
    private readonly Shop _shop;
    private readonly long? _now;
    private readonly List<string> _notes = [];
    private readonly Dictionary<string, PlannedOrder?> _orders = [];
    private readonly PlanTable _table;
    private readonly PlanValues _values;
    private readonly KnownNames _jobs, _machines, _resources, _families;

    public PlanReader(string path, Shop today, long? now, TableOptions options)
    {
        (_shop, _now) = (today, now);
        _table = PlanFinder.Find(path, options, _notes);
        _values = new PlanValues(_table, today, now ?? today.Now, options, _notes);
        _jobs = new KnownNames(today.Jobs.Select(job => job.Name));
        _machines = new KnownNames(today.Machines.Select(machine => machine.Name));
        _resources = new KnownNames(today.Resources.Select(resource => resource.Name));
        var inSetups = today.Machines.SelectMany(machine => machine.SetupRows).SelectMany(setup => new[] { setup.From, setup.To });
        _families = new KnownNames(inSetups.Concat(today.Operations.Select(step => step.Family)).OfType<string>());
    }

    public Replan Read()
    {
        var rows = _table.Rows.FindAll(IsOfSchedule);
        Placement[] plan = [.. rows.Select(ReadPlacement)];
        plan = TypedPins.Read(_table, _values, rows, plan);
        RequireOwnPlan(plan);
        RequireEachOnce(rows, plan);

        string[] strangers = [.. plan.Where(work => _shop.FindJob(work.Job) is not null && _shop.FindMachine(work.Machine) is null).Select(work => work.Machine)];
        if (strangers.Length > 0)
            _notes.Add($"The plan has work on machines that today's shop does not name: {string.Join(", ", strangers.Distinct().Select(name => $"'{name}'"))}.");

        long now = _now ?? PlanTime.Of(_shop, plan, rows.Max(row => _values.Moment(row, PlanAsOf)));
        var replan = Replan.From(_shop, plan, now);
        var progress = new TypedProgress(_table, _values, _shop, now, _notes);
        foreach (var (row, work) in rows.Zip(plan))
            progress.Tell(replan, row, work);
        foreach (string note in _notes.Distinct())
            replan.Note(note);
        return replan;
    }

    private Cell At(Row row, PlanColumn column) => _table.At(row, column);

    /// <summary>A remark, a total or a row of units has no machine, and no progress of a job.</summary>
    private bool IsOfSchedule(Row row)
    {
        PlanColumn[] telling = [Start, ActualStart, ActualEnd, Remaining, Status, PiecesDone, PiecesLeft, MakeAgain];
        bool isAside = Phrases.MeansTotal(row.Cells[0]) || !row.Cells.Any(cell => cell.Text.Any(char.IsDigit) || cell == At(row, PlanColumn.Job));
        if (!At(row, PlanColumn.Machine).IsBlank || (!isAside && telling.Any(column => !At(row, column).IsBlank)))
            return true;
        _notes.Add($"Ignored row {row.Number} of {row.Sheet}: it names no machine.");
        return false;
    }

    private void RequireOwnPlan(Placement[] plan)
    {
        bool IsKnown(Placement work) => _shop.FindJob(work.Job) is not null || _shop.FindMachine(work.Machine) is not null;
        if (plan.Length > 0 && !_shop.Jobs.IsEmpty && !plan.Any(IsKnown))
            throw _table.Header.Cells[0].Error("The plan has none of the shop's jobs or machines, so it is not this shop's old plan.");
    }

    private void RequireEachOnce(List<Row> rows, Placement[] plan)
    {
        Dictionary<(string, int), Row> seen = [];
        foreach (var (row, work) in rows.Zip(plan).Where(each => !seen.TryAdd((each.Second.Job, each.Second.Step), each.First)))
        {
            throw At(row, PlanColumn.Job).Error($"Row {seen[(work.Job, work.Step)].Number} has the same job and step. "
                + "Delete one of the two or, if a spreadsheet has made two names alike, type them as text.");
        }
    }

    private Placement ReadPlacement(Row row)
    {
        var (job, machine, crew) = (At(row, PlanColumn.Job).Required("job"), At(row, PlanColumn.Machine).Required("machine"), At(row, With));
        string name = _jobs.Find(job) ?? job.Text;
        int step = int.CreateSaturating(_values.Numbers.Read(At(row, Step).Narrowed(), "step").Scaled(1)) - 1;
        long Required(PlanColumn column) => _values.Moment(row, column) ?? throw At(row, column).Error($"The {column.Heading().ToLowerInvariant()} is missing.");
        var work = new Placement(name, step, _machines.Find(machine) ?? machine.Text, Required(Start), Required(End))
        {
            With = [.. ReadCrew(crew)],
            Family = NameIn(At(row, Family), _families),
            SetUpFor = NameIn(At(row, SetUpFor), _families),
            SetupStart = _values.Moment(row, SetupFrom),
            SetupBegan = _values.Moment(row, SetupBegan),
            Setter = NameIn(At(row, Setter), _resources),
            SetupEnd = _values.Moment(row, SetupTo),
            Report = ReadReport(row),
            Assumed = ReadState(At(row, Assumed)),
            Order = _orders.TryGetValue(name, out var order) ? order : _orders[name] = ReadOrder(row),
        };
        return work with { Id = ReadId(At(row, StepId), name, work.Order?.RemakeOf), Work = ReadWork(row, work) };
    }

    /// <summary>A name may itself hold the separator, so the longest that the shop knows is taken.</summary>
    private IEnumerable<string> ReadCrew(Cell cell)
    {
        for (string[] parts = cell.Text.Split("; ", StringSplitOptions.RemoveEmptyEntries); parts.Length > 0;)
        {
            string? NameOfFirst(int count) => _resources.Find(cell.Holding(string.Join("; ", parts[..count])));
            var counts = Enumerable.Range(1, Math.Min(parts.Length, SizeLimits.MaxNeeds));
            int taken = counts.LastOrDefault(count => NameOfFirst(count) is not null, 1);
            yield return NameOfFirst(taken) ?? parts[0];
            parts = parts[taken..];
        }
    }

    /// <summary>A spreadsheet makes a date of an id such as 1.1. That step is then found by its machine.</summary>
    private string? ReadId(Cell cell, string job, string? original)
    {
        if (cell.IsBlank)
            return null;
        var steps = (_shop.FindJob(job) ?? _shop.FindJob(original ?? ""))?.Operations ?? [];
        if (steps.Any(step => step.Id == cell.Text))
            return cell.Text;
        return new KnownNames(steps.Select(step => step.Id).OfType<string>()).Find(cell) ?? (DateReader.LooksLikeDate(cell) ? null : cell.Text);
    }

    /// <summary>The work only refines a replan, so a cell that a spreadsheet has spoilt is passed over.</summary>
    private long? ReadWork(Row row, Placement work)
    {
        var cell = At(row, Work);
        long? ticks = NumberReader.LooksNumeric(cell) && _values.Numbers.IsClear(cell) ? _values.Length(row, Work)?.Rounded() : null;
        return ticks <= work.End - work.Start || work.Report is not null ? ticks : null;
    }

    private static string? NameIn(Cell cell, KnownNames known) => cell.IsBlank ? null : known.Find(cell) ?? cell.Text;

    private static StepState? ReadState(Cell cell) => cell.IsBlank ? null
        : Enum.GetValues<StepState>().Cast<StepState?>().FirstOrDefault(state => Words.Key($"{state}") == Words.Key(cell.Text))
            ?? throw cell.Error($"This column is the plan's own record, and cannot hold {cell.Quoted}. Put progress in the column Status.");

    private ProgressReport? ReadReport(Row row)
    {
        if (ReadState(At(row, Reported)) is not { } state)
            return null;
        long at = _values.Moment(row, ReportedAt) ?? throw At(row, Reported).Error("This column is the plan's own record. Put progress in the column Status.");
        return new ProgressReport(state, at)
        {
            Start = _values.Moment(row, ReportedStart),
            End = _values.Moment(row, ReportedEnd),
            Remaining = _values.Length(row, ReportedRemaining) is { } left ? Math.Max(1, left.Rounded()) : null,
            IsFromShop = Words.Key(At(row, ReportedIn).Text) == PlanWords.InShop,
        };
    }

    /// <summary>A plan from before steps had ids does not record what it knew of its orders.</summary>
    private PlannedOrder? ReadOrder(Row row) => _table.HeaderOf(StepId) is null
        ? null
        : new PlannedOrder(_values.Moment(row, Release) ?? 0, _values.Moment(row, Due), _values.Pieces(row, Quantity))
        {
            RemakeOf = NameIn(At(row, RemakeOf), _jobs),
            PartOf = NameIn(At(row, PartOf), _jobs),
            EarliestEnd = _values.Moment(row, EarliestJobEnd),
        };
}
