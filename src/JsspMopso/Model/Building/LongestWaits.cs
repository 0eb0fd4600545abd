namespace JsspMopso;

/// <summary>Refuses a longest wait that no pair of the two steps' machines could ever keep.</summary>
internal static class LongestWaits
{
    public static void RequirePossible(Shop shop)
    {
        var wording = shop.Wording;
        foreach (var step in shop.Operations.Where(step => step is { LimitsWait: true, StartedAt: null }))
        {
            string limit = $"{step.Subject()} has a maxWait of {wording.Length(step.MaxWait!.Value)}";
            if (step.OverlapAfter is not null)
                continue;
            if (step.WaitAfter > step.MaxWait)
                throw step.Refusal($"{limit}, which is less than its waitAfter of {wording.Length(step.WaitAfter)}.");
            if (!step.Options.Any(first => step.Next!.Options.Any(second => CanKeep(first, second, shop))))
            {
                string machines = $"'{step.Next!.Options[0].Machine}' can never start the next step so soon after '{step.Options[0].Machine}' ends this one";
                throw step.Refusal($"{limit}, but by their hours {machines}.");
            }
        }
    }

    /// <summary>Starts the first step later and later. Once every one-off period is over, two weeks show all that can happen.</summary>
    private static bool CanKeep(MachineOption first, MachineOption second, Shop shop)
    {
        Hours[] hours = [first.Machine.Hours, second.Machine.Hours];

        // A wait that overtime allows must not become a refusal in a replan, once that is over.
        if (hours.Max(each => each.Week?.Length) is not { } week
            || Array.Exists(hours, each => each.Week is null || each.ExtraHours.Length > 0))
            return true;
        long oneOffsEnd = hours.SelectMany(each => each.Stops.Concat(each.Overtime)).Select(period => period.End).Append(shop.Beginning).Max();
        for (long ready = shop.Beginning; ready <= oneOffsEnd + 2 * week;)
        {
            long end = Timing.End(ready, first);
            long needed = Timing.Start(Timing.End(end + first.WaitAfter, second), second) - first.Operation.MaxWait!.Value;
            if (needed <= end)
                return true;
            ready = Overlap.ReadyToLastUntil(needed, first.Duration, first.Calendar);
        }
        return false;
    }
}
