using ClosedXML.Excel;
using static JsspMopso.Tables.PlanCells;

namespace JsspMopso.Tables;

/// <summary>A result as tables, in the shop's own unit and dates.</summary>
internal sealed class PlanGrids(SolveResult result)
{
    private const int MostTagColumns = 100;

    public const string ScheduleSheet = "Schedule";

    private readonly Shop _shop = result.Shop;
    private readonly PlanCells _cells = new(result.Shop);
    private readonly Solution _chosen = result.Chosen;

    public Grid Front => new(
        "Front",
        ["Schedule", .. result.Objectives.Select(objective => Objective.UnitOf(objective, _shop).Label(objective.Name)), "Chosen"],
        result.Front.Select(XLCellValue[] (solution, index) =>
        [
            index + 1,
            .. result.Objectives.Select(objective => (XLCellValue)Objective.UnitOf(objective, _shop).FromTicks(solution[objective])),
            solution != _chosen ? Blank.Value : !result.IsFeasible ? "NOT feasible, but the nearest found" : result.Choice is { MeetsLimits: false } ? "nearest to the limits" : "yes",
        ]));

    /// <summary>The schedule, with blank columns in which a planner reports progress.</summary>
    public Grid Operations
    {
        get
        {
            bool hasSetups = _shop.Machines.Any(machine => machine.HasSetups);
            var records = new RecordColumns(Schedule).All().ToList();
            string[] forProgress = [When("Actual start"), When("Actual end"), _shop.Unit.Label("Remaining"), "Status"];
            string[] headers =
            [
                "Job", "Step", "Machine", When("Start"), When("End"), _shop.Unit.Label("Work"), When("Due"), _shop.Unit.Label("Job lateness"),
                .. Outlook is null ? [] : new[] { "Chance on time (%)", When("Safe end") },
                .. Extras.Select(extra => extra.Header), .. hasSetups ? ["Family", When("Setup from")] : Array.Empty<string>(),
                .. forProgress, .. records.Select(record => record.Header),
            ];
            return new Grid(ScheduleSheet, headers, Schedule.Operations.Zip(Schedule.ToPlacements(), XLCellValue[] (work, placed) =>
            [
                work.Operation.Job.Name, work.Operation.Step + 1, work.Machine.Name, When(work.Start), When(work.End), Length(WorkOf(work)),
                When(work.Operation.Job.Due), Length(Schedule.Completion(work.Operation.Job) - work.Operation.Job.Due),
                .. OutlookOf(work.Operation.Job),
                .. Extras.Select(extra => extra.Value(work)), .. hasSetups ? new[] { Text([placed.Family]), When(placed.SetupStart) } : [],
                .. new XLCellValue[forProgress.Length], .. records.Select(record => record.Value(placed)),
            ]));
        }
    }

    /// <summary>One table if the shop has a previous plan, else none.</summary>
    public IEnumerable<Grid> Changes => _shop.PreviousPlan.IsEmpty ? [] :
    [
        new(
            "Changes",
            ["Change", "Job", "Step", "Old machine", When("Old start"), "New machine", When("New start"), When("Job ends"), When("Due"), "Step id"],
            ChangeRows()),
    ];

    /// <summary>One table if the plan is not feasible, else none.</summary>
    public IEnumerable<Grid> Breaches => result.IsFeasible ? [] :
    [
        new("Not feasible", ["Rule", "What this plan breaks"],
        [
            .. _chosen.Breaches.Select(XLCellValue[] (breach) => [breach.Rule, breach.Message]),
            .. result.Impossibilities.Select(XLCellValue[] (reason) => ["proven impossible", reason]),
        ]),
    ];

    private Schedule Schedule => _chosen.Schedule;

    private Outlook? Outlook => field ??= result.Uncertainty is { } uncertainty ? Outlook.Of(Schedule, uncertainty) : null;

    /// <summary>The columns for rules that only some shops have.</summary>
    private (string Header, Func<ScheduledOperation, XLCellValue> Value)[] Extras => field ??= [.. ExtraColumns()];

    /// <summary>Their headers have a prefix, so that a tag such as Status is never read back as progress.</summary>
    private string[] TagNames =>
        field ??= [.. _shop.Jobs.SelectMany(job => job.Tags.Keys).Union(_shop.Operations.SelectMany(step => step.Tags.Keys))
            .Take(MostTagColumns)];

    /// <summary>Work lists in one table. Where a resource has one, a first column says whose list each row is on.</summary>
    public Grid WorkList(string name, IEnumerable<Machine> machines, IReadOnlyCollection<Resource> resources)
    {
        var lists = machines.Select(machine => (machine.Name, Work: Schedule.On(machine)))
            .Concat(resources.Select(resource => (resource.Name, Work: DayOf(resource))));
        string[] headers =
        [
            "List for", "Machine", "Position", "Job", "Step", When("Start"), When("End"), _shop.Unit.Label("Work"), _shop.Unit.Label("Setup before"), "Family",
            .. Extras.Select(extra => extra.Header), "Step id", .. TagNames.Select(tag => $"Tag: {tag}"),
        ];
        var rows = lists.SelectMany(list => list.Work.Select(XLCellValue[] (work, place) =>
        [
            list.Name, work.Machine.Name, place + 1, work.Operation.Job.Name, work.Operation.Step + 1, When(work.Start), When(work.End), Length(work.Option.Duration),
            Length(Schedule.SetupBefore(work.Operation)), Text([work.Operation.Family]), .. Extras.Select(extra => extra.Value(work)), Text(work.Operation.Id),
            .. TagNames.Select(tag => Text(work.Operation.Tags.GetValueOrDefault(tag) ?? work.Operation.Job.Tags.GetValueOrDefault(tag))),
        ]));
        return resources.Count > 0 ? new Grid(name, headers, rows) : new Grid(name, headers[1..], rows.Select(row => row[1..]));
    }

    private XLCellValue[] OutlookOf(Job job) => Outlook is null
        ? []
        : [Outlook.ChanceOnTime(job) is { } chance ? Math.Round(100 * chance, 1) : Blank.Value, When(Outlook.SafeEnd(job))];

    private static string Named(Operation operation) => $"{operation.Job} step {operation.Id ?? $"{operation.Step + 1}"}";

    private IEnumerable<XLCellValue[]> ChangeRows()
    {
        var changes = new ScheduleChanges(_shop.PreviousPlan, Schedule);
        XLCellValue[] Row(string change, Job job, int? step = null, Placement? before = null, ScheduledOperation? after = null) =>
        [
            change, job.Name, step is { } index ? index + 1 : Blank.Value, Text([before?.Machine]), When(before?.Start),
            Text([after?.Machine.Name]), When(after?.Start), When(Schedule.Completion(job)), When(job.Due), Text(after?.Operation.Id),
        ];
        XLCellValue[] noNewPlace = [Blank.Value, Blank.Value, Blank.Value, Blank.Value];
        string Kind(MovedOperation moved) => moved.Before.Machine == moved.After.Machine.Name ? "Other place in the order" : "Other machine";

        return
        [
            .. changes.BecameLate.Select(job => Row("Now late", job)),
            .. changes.BecameOnTime.Select(job => Row("Now on time", job)),
            .. changes.Moved.Select(moved => Row(Kind(moved), moved.After.Operation.Job, moved.Before.Step, moved.Before, moved.After)),
            .. changes.Added.Select(work => Row("New", work.Operation.Job, work.Operation.Step, after: work)),
            .. changes.Removed.Select(XLCellValue[] (work) => ["Removed", work.Job, work.Step + 1, work.Machine, When(work.Start), .. noNewPlace, Text(work.Id)]),
        ];
    }

    private IEnumerable<(string, Func<ScheduledOperation, XLCellValue>)> ExtraColumns()
    {
        var awaiting = _shop.Operations.SelectMany(operation => operation.After, (later, earlier) => (later, earlier)).ToLookup(arc => arc.earlier, arc => arc.later);
        if (!_shop.Resources.IsEmpty)
            yield return ("With", work => Text(Schedule.ResourcesOf(work.Operation).Select(resource => resource.Name)));
        if (_shop.Resources.Any(resource => resource.Shifts.Any(shift => shift.Name is not null)))
            yield return ("Shift", work => Text(Schedule.ResourcesOf(work.Operation).Select(resource => ShiftsOf(resource, work)).OfType<string>()));
        if (_shop.Machines.Any(machine => !machine.Setters.IsEmpty))
        {
            yield return ("Setter", work => Text(SetupOf(work)?.Setter?.Name));
            yield return (When("Setter from"), work => When(SetterSetupOf(work)?.Start));
            yield return (When("Setup to"), work => When(SetterSetupOf(work)?.End));
        }
        if (_shop.Machines.Any(machine => machine.Capacity is not null))
        {
            yield return ("In a load with", work =>
                Text(Schedule.LoadWith(work.Operation).Where(step => step != work.Operation).Select(step => step.Job.Name)));
            yield return ("Load", work =>
                Text(work.Machine.Capacity is { } room ? $"{Schedule.LoadWith(work.Operation).Sum(step => step.Size)} of {room}" : null));
        }
        if (_shop.Operations.Any(operation => operation.MaxWait is not null))
            yield return (When("Next step by"), work => When(work.Operation.Next is null ? null : work.End + work.Operation.MaxWait));
        if (_shop.Operations.Any(operation => operation.Blocks))
            yield return (When("Leaves machine"), work => When(work.Operation.Blocks ? Schedule.LeavesAt(work.Operation) : null));
        if (Schedule.HasIdleTime)
            yield return (When("Hand to the floor"), work => When(Schedule.Start(work.Operation.Job)));
        if (_shop.Jobs.Any(job => job.Deadline is not null))
            yield return ("Deadline", work => When(work.Operation.Job.Deadline));
        if (_shop.Operations.Any(operation => operation.NotBefore is not null))
            yield return ("Not before", work => When(work.Operation.NotBefore));
        if (_shop.Operations.Any(operation => operation.NotAfter is not null))
            yield return ("Not after", work => When(work.Operation.NotAfter));
        if (_shop.Operations.Any(operation => operation.OverlapAfter is not null))
            yield return (When("First pieces ready"), work => When(work.Operation.OverlapAfter is null ? null : Schedule.HandoverOf(work.Operation)));
        if (Schedule.Breaches.ToLookup(breach => breach.Operation, breach => breach.Rule) is { Count: > 0 } broken)
            yield return ("Breaks", work => Text(broken[work.Operation]));
        if (awaiting.Count > 0)
        {
            yield return ("Waits for", work => Text(work.Operation.After.Select(Named)));
            yield return ("Goes into", work => Text(awaiting[work.Operation].Select(Named)));
        }
        if (_shop.Operations.Any(operation => operation.Options.Any(option => option.Cost > 0)))
            yield return ("Cost", work => work.Option.Cost);
    }

    /// <summary>What a resource runs or sets up, in the order in which it begins on each.</summary>
    private IReadOnlyList<ScheduledOperation> DayOf(Resource resource) => Schedule.SetupsBy(resource) is { Count: > 0 } setups
        ? [.. setups.Select(setup => (setup.Start, Work: Schedule[setup.Operation]))
            .Concat(Schedule.WorkOf(resource).Select(work => (work.Start, Work: work)))
            .OrderBy(turn => turn.Start).Select(turn => turn.Work)]
        : Schedule.WorkOf(resource);

    private ScheduledSetup? SetupOf(ScheduledOperation work) => Schedule.SetupOf(Schedule.LoadWith(work.Operation)[0]);

    private ScheduledSetup? SetterSetupOf(ScheduledOperation work) => SetupOf(work) is { Setter: not null } setup ? setup : null;

    private long WorkOf(ScheduledOperation work) => Schedule.LoadWith(work.Operation).Max(step => Schedule[step].Option.Duration);

    /// <summary>The named shifts in which a resource does some of the work, such as "Early, then Late". Null if there are none.</summary>
    private string? ShiftsOf(Resource resource, ScheduledOperation work)
    {
        var worked = Schedule.ResourcesOf(work.Operation).Aggregate(
            work.Machine.WorkingPeriods(new Period(work.Start, work.End)), (periods, each) => periods.SelectMany(each.WorkingPeriods));
        string?[] names = [.. worked.SelectMany(resource.ShiftsIn).Select(shift => shift.Name).OfType<string>()];
        return names.Length == 0 ? null : string.Join(", then ", names.Where((name, place) => place == 0 || name != names[place - 1]));
    }

    private XLCellValue Length(long? ticks) => _cells.Length(ticks);

    private string When(string heading) => _cells.When(heading);

    private XLCellValue When(long? time) => _cells.When(time);
}
