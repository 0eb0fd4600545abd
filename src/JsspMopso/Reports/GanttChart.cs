using System.Xml.Linq;

namespace JsspMopso;

internal sealed class GanttChart
{
    private const double Width = 1200, Left = 130, Top = 28, RowHeight = 28, Inset = 4;

    private readonly Schedule _schedule;
    private readonly bool _byJob;
    private readonly string[] _rows;

    // By machine and then by resource, its first row; and by operation, how many rows further down it lies on an unlimited machine.
    private readonly int[] _firstRows;
    private readonly int[] _lanes;
    private readonly Timeline _timeline;
    private readonly Axis _time;
    private readonly Svg _svg;

    public GanttChart(Schedule schedule, GanttRows rows)
    {
        (_schedule, _byJob, _timeline) = (schedule, rows == GanttRows.Jobs, new Timeline([schedule]));
        _lanes = new int[Shop.Operations.Length];
        (string Name, int Rows)[] owners =
            [.. Shop.Machines.Select(machine => (machine.Name, DealLanes(machine))), .. Shop.Resources.Select(resource => (resource.Name, 1))];
        _firstRows = new int[owners.Length + 1];
        foreach (var (index, owner) in owners.Index())
            _firstRows[index + 1] = _firstRows[index] + owner.Rows;
        _rows = _byJob ? [.. Shop.Jobs.Select(job => job.Name)] : [.. owners.SelectMany(owner => Enumerable.Repeat(owner.Name, owner.Rows))];
        _time = new Axis(_timeline.Span.Start, _timeline.Span.End, Left, Width - 40);
        _svg = new Svg($"Gantt chart {Shop.Name}".Trim(), Width, RowTop(_rows.Length) + 32);
    }

    private Shop Shop => _schedule.Shop;

    public string Draw()
    {
        DrawGrid();
        foreach (var (before, time, setter) in _byJob ? [] : Timeline.Setups(_schedule))
        {
            Bar(_firstRows[before.Machine.Index], time, "#6b7480", 2.5 * Inset).Titled($"Setup for {before.Operation.Job}");
            if (setter is not null)
                Bar(_firstRows[Shop.Machines.Length + setter.Index], time, "#6b7480", Inset)
                    .Titled($"Setup of {before.Machine} for {before.Operation.Job}");
        }

        var critical = _schedule.CriticalPath().Select(scheduled => scheduled.Operation).ToHashSet();
        foreach (var scheduled in _schedule.Operations.Where(scheduled => scheduled.End > scheduled.Start))
        {
            foreach (int row in RowsOf(scheduled))
                DrawOperation(scheduled, row, critical.Contains(scheduled.Operation));
        }
        if (_byJob)
            DrawDueDates();
        else
            DrawStops();

        string key = _byJob ? "Diamond: due date." : "Thin dark bar: setup. Grey: time off. Amber: downtime.";
        string warning = _schedule.Breaches.Count > 0 ? "NOT FEASIBLE: it breaks a hard rule. " : "";
        _svg.Text(Left, RowTop(_rows.Length) + 22, $"{warning}Hatched: a late job. Bold outline: the critical path. {key}", "start");
        return _svg.ToString();
    }

    private static double RowTop(int row) => Top + row * RowHeight;

    private void DrawGrid()
    {
        _svg.Text(8, Top - 10, _timeline.Clock is null ? _timeline.Unit.Label("Time") : "", "start");
        foreach (var (x, label) in _time.Marks(_timeline))
        {
            _svg.Line(x, Top - 4, x, RowTop(_rows.Length), Svg.Faint);
            _svg.Text(x, Top - 10, label);
        }
        foreach (var (row, name) in _rows.Index())
            _svg.Text(Left - 8, RowTop(row) + 18, Svg.Fit(name, Left - 10), "end").Titled(name);
    }

    private IEnumerable<int> RowsOf(ScheduledOperation scheduled) => _byJob
        ? [scheduled.Operation.Job.Index]
        : _schedule.ResourcesOf(scheduled.Operation)
            .Select(resource => _firstRows[Shop.Machines.Length + resource.Index])
            .Prepend(_firstRows[scheduled.Machine.Index] + _lanes[scheduled.Operation.Index]);

    /// <returns>The rows that a machine needs, so that no bar hides another.</returns>
    private int DealLanes(Machine machine)
    {
        List<long> freeFrom = [long.MinValue];
        foreach (var work in machine.IsUnlimited || machine.Capacity is not null ? _schedule.On(machine).OrderBy(work => work.Start).ToList() : [])
        {
            if (!freeFrom.Exists(free => free <= work.Start))
                freeFrom.Add(long.MinValue);
            freeFrom[_lanes[work.Operation.Index] = freeFrom.FindIndex(free => free <= work.Start)] = work.End;
        }
        return freeFrom.Count;
    }

    private void DrawOperation(ScheduledOperation scheduled, int row, bool isCritical)
    {
        var (job, machine, time) = (scheduled.Operation.Job, scheduled.Machine, new Period(scheduled.Start, scheduled.End));
        string crew = string.Concat(_schedule.ResourcesOf(scheduled.Operation).Select(resource => $", with {resource}"));
        var bar = Bar(row, time, Svg.Colour(_byJob ? machine.Index : job.Index), Inset).With("stroke", Svg.Ink).With("stroke-width", isCritical ? 2.5 : 0.4);
        bar.Titled($"{job}, step {scheduled.Operation.Id ?? $"{scheduled.Operation.Step + 1}"}, on {machine}{crew}: {_timeline.When(time.Start)} to {_timeline.When(time.End)}");
        if (_schedule.Completion(job) > job.Due)
            Bar(row, time, Svg.Hatch, Inset).With("pointer-events", "none");
        if (Svg.Fit(_byJob ? machine.Name : job.Name, _time[time.End] - _time[time.Start] - 2) is { Length: > 0 } label)
            _svg.Text((_time[time.Start] + _time[time.End]) / 2, RowTop(row) + 18, label).With("pointer-events", "none");
    }

    private void DrawDueDates()
    {
        foreach (var job in Shop.Jobs.Where(job => job.Due >= _timeline.Span.Start && job.Due <= _timeline.Span.End))
            _svg.Add("path").With("d", $"M{Svg.Number(_time[job.Due!.Value])} {Svg.Number(RowTop(job.Index) + 6)}l6 8l-6 8l-6 -8z").With("stroke", "white")
                .Titled($"Due {PlainWords.Due(Shop, job.Due.Value)}");
    }

    // Drawn over the work, so that a pause shows.
    private void DrawStops()
    {
        foreach (var (owner, hours) in Shop.AllHours.Index())
        {
            for (int row = _firstRows[owner]; row < _firstRows[owner + 1]; row++)
            {
                foreach (var period in _timeline.Stops(hours))
                    Bar(row, period, Svg.Faint, 0).With("opacity", 0.85);
                foreach (var period in hours.Downtime(_timeline.Span))
                    Bar(row, period, Svg.Amber, 0).With("opacity", 0.6).Titled("Downtime");
            }
        }
    }

    private XElement Bar(int row, Period time, string fill, double inset) =>
        _svg.Rectangle(_time[time.Start], RowTop(row) + inset, Math.Max(0.5, _time[time.End] - _time[time.Start]), RowHeight - 2 * inset, fill);
}
