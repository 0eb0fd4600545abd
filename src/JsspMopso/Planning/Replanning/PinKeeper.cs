namespace JsspMopso;

/// <summary>
/// Takes the old plan's pins over into today's shop, and lets go of those that the news has made impossible, with a note for
/// each.
/// </summary>
/// <remarks>A pin that may still be kept stays hard. If the search then finds no way, its result says so as a breach.</remarks>
internal sealed class PinKeeper(ShopBuilder today, List<string> notes)
{
    /// <summary>Once progress is settled: the pins that name a machine or a crew which the step cannot have, or has not had.</summary>
    /// <param name="unpinned">Today's shop without pins, numbered as the history is.</param>
    /// <param name="history">Its steps.</param>
    public void TakeOver(Shop unpinned, History history)
    {
        foreach (var (tracked, operation) in history.Routes.SelectMany(route => route).Zip(unpinned.Operations))
        {
            var (stated, planned) = (tracked.Definition.Pin, tracked.Planned?.Pin);
            if ((stated ?? planned) is not { } pin)
                continue;
            if (tracked.Interrupted is not null)
            {
                Tell(tracked.ToString(), pin, "it is interrupted");
                tracked.Definition = tracked.Definition with { Pin = null };
                continue;
            }
            if (planned is not null && !pin.IsSameAs(planned))
                notes.Add($"The shop pins {tracked} {pin.Describe(today.Wording)}, which outranks the old plan's pin.");

            string? fault = FaultOf(pin, tracked.Definition, operation);
            if (fault is not null)
                Tell(tracked.ToString(), pin, fault);
            bool isSpent = tracked.IsReported && tracked.Definition.StartedAt is not null;
            tracked.Definition = tracked.Definition with { Pin = fault is null && !isSpent ? pin : null };
        }
        foreach (var work in history.Gone.Where(work => work is { Pin: not null, HadBegun: false } && work.End > today.CurrentNow))
            Tell(work.Describe(), work.Pin!, "the shop no longer has that step");
    }

    /// <summary>Takes away the pinned times that no schedule can keep.</summary>
    /// <param name="shop">The shop, with nothing frozen yet.</param>
    /// <returns>The shop without them.</returns>
    public Shop WithoutImpossible(Shop shop)
    {
        for (; !shop.PinnedToTimes.IsEmpty && Impossible(shop).ToList() is [_, ..] impossible; shop = today.Build())
        {
            foreach (var (step, fault) in impossible)
            {
                Tell(step.ToString(), step.Pin!, fault);
                today.ExistingJob(step.Job.Name).Steps[step.Step] = step.Definition with { Pin = null };
            }
        }
        return shop;
    }

    private static IEnumerable<(Operation Step, string Fault)> Impossible(Shop shop)
    {
        var alone = new LowerBounds(shop);
        List<(Operation Step, string Fault)> faults =
        [
            .. from step in shop.PinnedToTimes
               let fault = FaultOfTime(step, shop, alone)
               where fault is not null
               select (step, fault),
        ];
        return faults.Count > 0 ? faults : Clashes(shop);
    }

    private static string? FaultOfTime(Operation step, Shop shop, LowerBounds alone)
    {
        long start = step.PinnedStart!.Value;
        if (start < shop.Now)
            return "that time has passed, and it has not begun";
        if (step.Options.All(option => Timing.Start(EndOf(option, shop), option, CalendarOf(option, shop)) > start))
            return step.Pausable
                ? "its machine or its crew is not working then"
                : "its machine or its crew does not work from then until it is done";

        long crewFree = step.Pin!.With.Select(name => shop.Outset.ResourceFree[shop.FindResource(name)!.Index])
            .DefaultIfEmpty(start).Max();
        long earliest = Math.Max(alone.Start(step), crewFree);
        return earliest > start ? $"it cannot start before {shop.Wording.Moment(earliest)}" : null;
    }

    /// <summary>Of two pinned steps that would overlap on a machine or with a resource, the later.</summary>
    private static IEnumerable<(Operation Step, string Fault)> Clashes(Shop shop)
    {
        Dictionary<string, (Operation Step, long End)> last = [];
        foreach (var step in shop.PinnedToTimes)
        {
            var machines = step.Options.All(option => option.OccupiesMachine) ? [step.Pin!.Machine] : Array.Empty<string>();
            string[] holders = [.. machines, .. step.Pin!.With];
            bool Clashes(string holder) => last.TryGetValue(holder, out var other) && other.End > step.PinnedStart
                && !(step.Options[0].IsInOven && other.Step.PinnedStart == step.PinnedStart);
            if (Array.Find(holders, Clashes) is { } taken)
            {
                yield return (step,
                    $"{last[taken].Step}, which is pinned too, has '{taken}' until {shop.Wording.Moment(last[taken].End)}");
                continue;
            }
            foreach (string holder in holders)
                last[holder] = (step, step.Options.Min(option => EndOf(option, shop)));
        }
    }

    private static WorkCalendar? CalendarOf(MachineOption option, Shop shop) =>
        option.Operation.Pin!.With.IsEmpty ? option.Calendar : shop.Crews.CalendarWith(option, option.AnyCrew.AsSpan());

    private static long EndOf(MachineOption option, Shop shop) =>
        Timing.End(option.Operation.PinnedStart!.Value, option, CalendarOf(option, shop));

    private string? FaultOf(Pin pin, StepDefinition step, Operation unpinned)
    {
        if (step.StartedAt is not { } began)
            return pin.Suits(unpinned) ? null : $"it can no longer run there{(pin.With.IsEmpty ? "" : " with its crew")}";
        string machine = step.Options[0].Machine;
        return machine == pin.Machine && (pin.Start ?? began) == began
            ? null
            : $"it began on '{machine}' at {today.Wording.Moment(began)}";
    }

    private void Tell(string step, Pin pin, string fault) =>
        notes.Add($"Broke the pin of {step} {pin.Describe(today.Wording)}: {fault}.");
}
