namespace JsspMopso;

/// <summary>What an option says of its job's pieces. Few say anything, so it stands apart from the duration.</summary>
/// <param name="LastBatch">The working time that lies after the last pieces of an overlapped step arrive.</param>
/// <param name="Fixed">The part of the duration that no quantity changes.</param>
/// <param name="Batch">The pieces that take as long as one of them does.</param>
internal sealed record PieceTimes(long LastBatch, long? Fixed, decimal? Batch)
{
    public static readonly PieceTimes None = new(0, null, null);
}

/// <summary>Counts in the pieces of a job's quantity, and is the one place where a step is scaled by them.</summary>
internal static class Pieces
{
    public static decimal QuantityOf(JobBuilder job) => job.CurrentQuantity
        ?? throw new InvalidInputException($"Job '{job.Name}' has no quantity, so nothing can be said of it in pieces. Give it one.");

    public static decimal Require(decimal pieces, string job) =>
        pieces >= 0 ? pieces : throw new InvalidInputException($"A number of pieces of job '{job}' may not be negative.");

    public static decimal RequireShare(decimal pieces, JobBuilder job) => Require(pieces, job.Name) <= QuantityOf(job)
        ? pieces
        : throw new InvalidInputException(FormattableString.Invariant($"Job '{job.Name}' has only {job.CurrentQuantity} pieces, not {pieces}."));

    /// <summary>The step for a lot of only some of its job's pieces.</summary>
    public static StepDefinition ForLot(StepDefinition step, decimal pieces, JobBuilder job)
    {
        decimal share = pieces / QuantityOf(job);
        OptionDefinition Scaled(OptionDefinition whole) =>
            whole with { Duration = FirstOnes(whole, pieces, job), Cost = RoundedUp(share * whole.Cost) };
        return step with { Options = [.. step.Options.Select(Scaled)], Size = RoundedUp(share * step.Size) };
    }

    /// <summary>The working time in which a step makes its last pieces. Null if it does all at once, as a furnace does.</summary>
    public static long? LastOnes(OptionDefinition option, decimal pieces, JobBuilder job) =>
        FixedOf(option, job) == option.Duration ? null
        : pieces >= LotOf(job) ? option.Duration
        : Varying(option, pieces, job);

    /// <summary>A job's route, with each transfer in pieces turned into an overlap and the next step's last batch.</summary>
    public static List<StepDefinition> WithTransfersTimed(JobBuilder job)
    {
        if (!job.Steps.Exists(step => step.Transfer is not null))
            return job.Steps;
        List<StepDefinition> route = [.. job.Steps];
        foreach (int place in Enumerable.Range(0, route.Count))
        {
            if (route[place] is not { Transfer: { } pieces } step)
                continue;
            route[place] = step with { Transfer = null };
            if (pieces >= (pieces < 1 ? LotOf(job) : QuantityOf(job)) || place + 1 == route.Count)
                continue;
            route[place] = route[place] with { OverlapAfter = step.Options.Max(option => FirstOnes(option, pieces, job)) };
            var next = route[place + 1].Options.Select(option =>
                option with { Times = option.Times with { LastBatch = LastBatch(step, option, pieces, job) } });
            route[place + 1] = route[place + 1] with { Options = [.. next] };
        }
        return route;
    }

    /// <summary>A last transfer that is short follows closely on the one before, so some of that may still be to do.</summary>
    private static long LastBatch(StepDefinition first, OptionDefinition second, decimal transfer, JobBuilder job)
    {
        decimal last = LotOf(job) % transfer is > 0 and var rest ? rest : transfer;
        if (LastOnes(second, last, job) is not { } work)
            return second.Duration;
        long between = first.Options.Min(option => Varying(option, last, job));
        return last == transfer ? work : Math.Max(work, Varying(second, last + transfer, job) - between);
    }

    /// <summary>A job without a quantity is one lot, of which a transfer may be a share.</summary>
    private static decimal LotOf(JobBuilder job) => job.CurrentQuantity ?? 1;

    private static long FirstOnes(OptionDefinition option, decimal pieces, JobBuilder job) =>
        FixedOf(option, job) + Varying(option, pieces, job);

    private static long FixedOf(OptionDefinition option, JobBuilder job)
    {
        bool takesAllAtOnce = option.Times.Batch is null && job.MachineOf(option) is { IsUnlimited: true } or { CurrentCapacity: not null };
        return Math.Min(option.Duration, option.Times.Fixed ?? (takesAllAtOnce ? option.Duration : 0));
    }

    private static long Varying(OptionDefinition option, decimal pieces, JobBuilder job)
    {
        decimal InWholeBatches(decimal count) =>
            option.Times.Batch is { } batch ? count - count % batch + (count % batch > 0 ? batch : 0) : count;
        return RoundedUp(InWholeBatches(pieces) / InWholeBatches(LotOf(job)) * (option.Duration - FixedOf(option, job)));
    }

    // A third has no exact decimal, so the last digits are noise that must not round up.
    private static long RoundedUp(decimal amount) => (long)decimal.Ceiling(decimal.Round(amount, decimals: 9));
}
