namespace JsspMopso;

/// <summary>Works out what each machine is set up for at a time, so that a new plan puts no setup in the past that the old one had not begun.</summary>
/// <remarks>
/// A changeover that is under way becomes a family of its own. From there, the family that was planned needs what is left,
/// and any other the longer of its setups from the two, as the machine is neither here nor there. What either forbids stays forbidden.
/// </remarks>
/// <param name="shop">The shop.</param>
/// <param name="statedAt">The time at which its machines were set up as it says.</param>
/// <param name="now">The time.</param>
/// <param name="plan">The old plan, cancelled jobs included.</param>
/// <param name="begun">The shop's work that has begun by then.</param>
internal sealed class Changeovers(Shop shop, long statedAt, long now, ImmutableArray<Placement> plan, List<ScheduledOperation> begun)
{
    private const string Unknown = "unknown family";

    private readonly ILookup<string, Placement> _planned = plan.Where(work => work.End > work.Start).OrderBy(work => work.Start).ToLookup(work => work.Machine);
    private readonly ILookup<Machine, ScheduledOperation> _begun = begun.Where(work => work.Option.OccupiesMachine).ToLookup(work => work.Machine);
    private readonly HashSet<Operation> _started = [.. begun.Select(work => work.Operation)];

    /// <summary>Work that was broken off now. It is open again, but has left its machine set up for it.</summary>
    public List<ScheduledOperation> Interrupted { get; init; } = [];

    public void State(ShopBuilder builder)
    {
        foreach (var machine in shop.Machines.Where(machine => machine.SetupTable is not null))
        {
            var stated = builder.Declare(machine.Name);
            var (since, family) = LastUse(machine);
            stated.CurrentFamily = family;
            if (family != machine.SetUpFor)
                stated.LastFamily = family == Unknown ? null : family;
            if (family == Unknown)
                Invent(stated, machine, Unknown, to => machine.SetupTable!.Families.Append(Unknown).Max(from => machine.SetupBetween(from, to)));
            else if (since < now && NextPlanned(machine) is { } next && !((next.SetupBegan ?? next.SetupStart) >= now))
                StateUnderWay(builder, machine, since, next);

            // Only a stated family keeps a step's own setup out of the time since the last work ended.
            if (stated.CurrentFamily is null && machine.HasOwnSetups && _begun[machine].Any())
                Invent(stated, machine, "no family", _ => 0);
        }
    }

    private static void Invent(MachineBuilder stated, Machine machine, string family, Func<string, long?> setupTo)
    {
        stated.RemoveSetupsFrom(family);
        foreach (string to in machine.SetupTable!.Targets)
            _ = setupTo(to) is { } duration ? stated.Setup(family, to, duration) : stated.Forbid(family, to);
        stated.CurrentFamily = family;
    }

    private Placement? NextPlanned(Machine machine) =>
        _planned[machine.Name].Where(work => work.Start >= now && !(shop.Find(work) is { } operation && _started.Contains(operation))).Cast<Placement?>().FirstOrDefault();

    /// <summary>The family that the machine was last known to have, and since when it has been free to change.</summary>
    private (long Since, string? Family) LastUse(Machine machine)
    {
        // A file from before families were saved with a plan does not say what a cancelled job left behind.
        var cancelled = _planned[machine.Name]
            .Where(work => work.Start < now && shop.Find(work) is null)
            .Select(work => (Since: Math.Min(work.End, now), Family: work.SetupStart is null ? Unknown : work.Family));
        var own = _begun[machine].Concat(Interrupted.Where(work => work.Machine == machine))
            .Select(work => (Since: work.End, work.Operation.Family));

        // What the plan records on a machine's next step is newer than all the work before that.
        var earlier = _planned[machine.Name].TakeWhile(work => work.SetUpFor is null);
        var recorded = _planned[machine.Name].Where(work => work.SetUpFor is not null)
            .Select(work => (Since: earlier.Select(each => Math.Min(each.End, now)).Append(statedAt).Max(), Family: work.SetUpFor));
        return cancelled.Concat(own).Concat(recorded)
            .Concat(machine.SetUpFor is { } stated ? [(statedAt, stated)] : [])
            .OrderBy(use => use.Item1)
            .LastOrDefault((machine.HasOwnSetups ? statedAt : now, null));
    }

    /// <summary>The step keeps only what is left of its own setup, so nothing else may go before it.</summary>
    private static void ShortenOwnSetup(ShopBuilder builder, MachineOption option, long left)
    {
        var (job, step, machine) = (option.Operation.Job.Name, option.Operation.Step, option.Machine.Name);
        var steps = builder.ExistingJob(job).Steps;
        steps[step] = steps[step] with
        {
            Options =
            [.. steps[step].Options.Select(way => way.Machine == machine ? way with { Setup = Math.Min(way.Setup, left) } : way)],
            SetupDone = steps[step].SetupDone + option.Setup - left,
            FrozenUntil = null,
        };
        if (builder.Declare(machine).Frozen is var frozen && !builder.Machines.Any(each => each.Frozen.Contains((job, step))))
            frozen.Insert(0, (job, step));
    }

    /// <summary>Whether news has stopped a step's machine, and it has another. A setup that has begun must not tie it there.</summary>
    private bool IsBetterMoved(MachineOption option, Placement planned) =>
        option.Operation.Options.Any(other => other.Machine != option.Machine)
        && Timing.WorkBetween(planned.Start, planned.End, option.Calendar) < option.Duration
        && option.Machine.Hours.Stops.Any(stop => stop.End > now && stop.Start < planned.End);

    private void StateUnderWay(ShopBuilder builder, Machine machine, long since, Placement next)
    {
        var (stated, option) = (builder.Declare(machine.Name), shop.Find(next)?.OptionOf(next));
        var calendar = shop.FindResource(next.Setter ?? "") is { } setter ? shop.Crews.Join(machine.Calendar, setter.Index) : machine.Calendar;
        calendar = calendar is { LongestStretch: 0 } ? machine.Calendar : calendar;
        var (from, to) = (stated.CurrentFamily, shop.Find(next)?.Family ?? next.Family);
        long whole = machine.SetupBetween(from, to);
        long own = option?.Setup ?? 0, goesOn = Math.Max(now, next.SetupStart ?? now);
        long planned = Timing.WorkBetween(goesOn, Math.Max(now, next.SetupEnd ?? next.Start), calendar);
        long left = Math.Max(planned, whole + own - Timing.WorkBetween(since, now, calendar));

        // The changeover is taken to come first.
        if (left < own && !IsBetterMoved(option!, next))
            ShortenOwnSetup(builder, option!, left);
        left = Math.Max(0, left - own);
        if (left >= whole)
            return;

        long? SetupTo(string other) => other == to ? left
            : machine.Forbids(from, other) || machine.Forbids(to, other) ? null
            : Math.Max(machine.SetupBetween(from, other), machine.SetupBetween(to, other));
        if (left == 0 && machine.SetupBetween(to, to) == 0 && !machine.Forbids(to, to))
            stated.CurrentFamily = stated.LastFamily = to;
        else
            Invent(stated, machine, $"changing to {to}", SetupTo);
    }
}
