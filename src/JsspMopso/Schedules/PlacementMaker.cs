namespace JsspMopso;

/// <summary>Puts a scheduled operation into names, with all that a replan will need to know of it.</summary>
internal static class PlacementMaker
{
    public static Placement Of(ScheduledOperation work, Schedule schedule)
    {
        var (operation, option, job, shop) = (work.Operation, work.Option, work.Operation.Job, schedule.Shop);
        var evidence = operation.Definition.Evidence;
        bool hasSetups = work.Machine.SetupTable is not null || operation.Definition.SetupDone > 0;
        var setup = hasSetups ? schedule.SetupOf(schedule.LoadWith(operation)[0]) : null;
        long length = operation.IsReported ? option.Duration : operation.StartedAt is null ? schedule.View.Bookings.LengthOf(option)
            : schedule.LoadWith(operation).Max(step => schedule[step].Option.Duration);
        bool isNextInReplan = shop.Previous is not null
            && schedule.Successors[MachineOrder.NodeOf(shop, work.Machine.Index)] == operation.Index;
        bool takesItsSpan = length == work.End - work.Start && !shop.HasCalendars;
        return new Placement(job.Name, operation.Step, work.Machine.Name, work.Start, work.End)
        {
            Id = operation.Id,
            With = CrewOf(option, schedule),
            Family = hasSetups ? operation.Family : null,
            SetupStart = hasSetups ? setup?.Start ?? work.Start : null,
            Setter = setup?.Setter?.Name,
            SetupEnd = setup?.Setter is null ? null : setup.Value.End,
            SetupBegan = isNextInReplan ? EarlierSetupStart(work, schedule) : null,
            SetUpFor = isNextInReplan && work.Machine.LastFamily != FamilyLastStarted(work.Machine, shop) ? work.Machine.LastFamily : null,
            Work = takesItsSpan ? null : length,
            Report = evidence is null ? operation.Definition.StatedProgress(shop.Now) : OnItsMachine(evidence.Report, option),
            Assumed = evidence?.IsAssumed != true ? null : operation.EndedAt is null ? StepState.Running : StepState.Done,
            Pin = operation.Pin,
            Order = operation.Step == 0 ? OrderOf(job, schedule) : null,
        };
    }

    /// <summary>Only what a check reads, which is far quicker to make.</summary>
    public static Placement Bare(ScheduledOperation work, Schedule schedule)
    {
        var operation = work.Operation;
        var view = schedule.View;
        var placement = new Placement(operation.Job.Name, operation.Step, work.Machine.Name, work.Start, work.End)
        {
            Id = operation.Id,
            With = CrewOf(work.Option, schedule),
        };
        return view.Bookings.SetupOf(operation.Index) is { IsMade: true } booked
            ? placement with { Setter = view.Shop.Resources[booked.Setter].Name, SetupStart = booked.Start, SetupEnd = booked.End }
            : placement;
    }

    /// <summary>What is left of an interrupted step counts on the machine that is to finish it.</summary>
    private static ProgressReport? OnItsMachine(ProgressReport? report, MachineOption option) =>
        report is { State: StepState.Interrupted, Remaining: not null } ? report with { Remaining = option.Duration } : report;

    private static ImmutableArray<string> CrewOf(MachineOption option, Schedule schedule) => option.Needs.IsEmpty
        ? []
        : ImmutableArray.CreateRange(
            ImmutableArray.Create(schedule.View.Held, option.FirstSeat, option.Needs.Length),
            static (held, shop) => shop.Resources[held].Name,
            schedule.Shop);

    private static string? FamilyLastStarted(Machine machine, Shop shop) =>
        shop.Outset.Started[machine.Index].LastOrDefault()?.Operation.Family;

    private static PlannedOrder OrderOf(Job job, Schedule schedule) => new(job.Release, job.Due, job.Quantity)
    {
        RemakeOf = job.RemakeOf,
        PartOf = job.RemakeOf is null ? job.Operations[^1].Awaiting.FirstOrDefault()?.Job.Name : null,
        EarliestEnd = schedule.HasIdleTime ? null : schedule.Completion(job),
    };

    /// <summary>For a machine's next operation in a replan, the start of a setup that had begun by then. Tomorrow's shop file will not know of it.</summary>
    private static long? EarlierSetupStart(ScheduledOperation work, Schedule schedule)
    {
        var (shop, machine, operation) = (schedule.Shop, work.Machine, work.Operation);
        if (shop.Previous!.Placements[operation.Index] is { } old
            && old.Machine == machine.Name && (old.SetupBegan ?? old.SetupStart) < shop.Now && old.Start == work.Start)
            return old.SetupBegan ?? old.SetupStart;
        string? from = machine.LastFamily ?? FamilyLastStarted(machine, shop);
        long whole = work.Option.Setup + machine.SetupBetween(from, operation.Family);
        long done = whole + operation.Definition.SetupDone - schedule.SetupBefore(operation);
        return done > 0 ? Timing.Before(shop.Now, done, machine.Calendar) : null;
    }
}
