namespace JsspMopso.Tables;

/// <summary>Reads back the schedule of a plan that <see cref="PlanFile"/> wrote, with the progress that a planner has filled in.</summary>
internal sealed class PlanReader
{
    private readonly Shop _shop;
    private readonly Table _table;
    private readonly NumberReader _numbers;
    private readonly DateReader _dates;
    private readonly TimeScale _scale;

    public PlanReader(string path, Shop today, TableOptions options)
    {
        var sheets = new SheetLoader(options).Load([path]).SelectMany(file => file.Sheets);
        var header = sheets.Select(sheet => sheet.Rows.FirstOrDefault()).FirstOrDefault(row => row?.Cells is [{ Text: "Job" }, { Text: "Step" }, { Text: "Machine" }, _, _, ..])
            ?? throw new InvalidInputException("This is not a plan: no sheet begins with the columns Job, Step, Machine, Start and End.", path);
        (_shop, _table) = (today, new Table(TableKind.Details, header, [], header.Sheet.Rows[1..]));
        var cells = _table.Rows.SelectMany(row => new[] { At(row, "Actual start"), At(row, "Actual end"), At(row, "Remaining") }).ToList();
        (_numbers, _dates) = (new NumberReader(options.DecimalMark, cells), new DateReader(options.DateOrder, cells));
        var unit = Unit.Named(today.Unit.Name);
        _scale = new TimeScale(_numbers, _dates, unit, unit, start: null);
    }

    public Replan Read(long now)
    {
        Placement[] plan = [.. _table.Rows.Select(Placement)];
        if (!plan.Any(work => _shop.FindJob(work.Job) is not null))
            throw _table.Header.Cells[0].Error("The plan has none of the shop's jobs, so it is not this shop's old plan.");

        var replan = Replan.From(_shop, plan, now);
        foreach (var (row, work) in _table.Rows.Zip(plan).Where(each => _shop.FindJob(each.Second.Job) is not null))
            NewsIn(row, now)?.Tell(replan, work.Job, work.Step, ticks => ticks.Scaled(1));
        return replan;
    }

    /// <summary>A name as the shop has it. Reading a cell tidies its spaces, and CSV guards against formulas with an apostrophe.</summary>
    private static string Known(Cell cell, IEnumerable<string> names) =>
        names.FirstOrDefault(name => Cell.Tidy(name) == cell.Text || $"'{Cell.Tidy(name)}" == cell.Text) ?? cell.Text;

    private Cell? HeaderOf(string name) => Array.Find(_table.Header.Cells, cell => cell.Text == name || cell.Text.StartsWith($"{name} (", StringComparison.Ordinal));

    private Cell At(Row row, string name) => HeaderOf(name) is { } header ? row[header.Column] : row.Cells[0].Holding("");

    private Placement Placement(Row row)
    {
        var (job, machine, crew) = (At(row, "Job").Required("job"), At(row, "Machine").Required("machine"), At(row, "With"));
        string jobName = _shop.FindJob(job.Text)?.Name ?? Known(job, _shop.Jobs.Select(each => each.Name));
        string machineName = _shop.FindMachine(machine.Text)?.Name ?? Known(machine, _shop.Machines.Select(each => each.Name));
        int step = int.CreateSaturating(_numbers.Read(At(row, "Step"), "step").Scaled(1)) - 1;
        return new Placement(jobName, step, machineName, Moment(row, "Start")!.Value, Moment(row, "End")!.Value)
        {
            With = [.. crew.Text.Split("; ", StringSplitOptions.RemoveEmptyEntries).Select(name => Known(crew.Holding(name), _shop.Resources.Select(each => each.Name)))],
            Family = At(row, "Family") is { IsBlank: false } family ? family.Text : null,
            SetupStart = Moment(row, "Setup from"),
        };
    }

    /// <summary>Its times are in ticks.</summary>
    private StepNews? NewsIn(Row row, long now)
    {
        var (status, remaining) = (At(row, "Status"), At(row, "Remaining"));
        if (new[] { At(row, "Actual start"), At(row, "Actual end"), remaining, status }.FirstOrDefault(cell => !cell.IsBlank) is not { } source)
            return null;
        var word = StatusWords.Read(status, status.Holding("Done")) ?? throw status.Error($"The status must be done, running or not started, not {status.Quoted}.");
        Fraction? Actual(string name) => Moment(row, name) is not { } time ? default(Fraction?)
            : time <= now ? time
            : throw At(row, name).Error($"The {name.ToLowerInvariant()} {At(row, name).Quoted} is after now.");
        return new StepNews(source, word)
        {
            Start = Actual("Actual start"),
            End = Actual("Actual end"),
            Remaining = remaining.IsBlank ? default(Fraction?) : (Length(row, "Remaining") * _shop.Unit.Ticks).Ceiling(),
        };
    }

    private Fraction Length(Row row, string name) =>
        _scale.Length(At(row, name).Narrowed(), new Column(HeaderOf(name)!, _scale.Unit is null ? null : Headers.UnitIn(HeaderOf(name)!.Text)), name.ToLowerInvariant());

    /// <summary>The nearest tick. Only a planned start or end must be there.</summary>
    private long? Moment(Row row, string name)
    {
        var cell = name is "Start" or "End" ? At(row, name).Required(name.ToLowerInvariant()) : At(row, name);
        if (cell.IsBlank)
            return null;
        if (_shop.Clock is { } clock)
            return clock.ToTicks(_dates.Read(cell.Narrowed()).Date - clock.Tick / 2);
        var ticks = _numbers.Read(cell.Narrowed(), name.ToLowerInvariant()) * _shop.Unit.Ticks;
        return (ticks + new Fraction(ticks.Numerator.Sign, 2)).Scaled(1);
    }
}
