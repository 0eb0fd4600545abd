namespace JsspMopso;

// The calls that say how a step goes by its job's pieces.
public sealed partial class JobBuilder
{
    /// <summary>Sends the last step's pieces on so many at a time, so that the next step overlaps it.</summary>
    /// <param name="pieces">Some of the job's <see cref="Quantity"/> or, if it has none, a share below 1.</param>
    /// <remarks>It sets this step's <see cref="OverlapAfter(long)"/> and the next one's <see cref="LastBatch(long)"/>.</remarks>
    public JobBuilder Transfer(decimal pieces)
    {
        LastStep = LastStep with { Transfer = RequirePositive(pieces, "transfer") };
        return this;
    }

    /// <summary>
    /// After a step with <see cref="OverlapAfter(long)"/>: this much of the last step's working time, on the machine that was
    /// named last, lies after that step's end and its wait.
    /// </summary>
    public JobBuilder LastBatch(long work) => ChangeTimes(times => times with { LastBatch = work });

    /// <summary>Sets the part of the duration that was given last which no quantity changes. It counts for scrap and transfers.</summary>
    /// <remarks>
    /// By default it is none, but in an oven or on an unlimited machine it is all, unless there is a <see cref="Batch"/>.
    /// </remarks>
    public JobBuilder Fixed(long work) => ChangeTimes(times => times with { Fixed = work });

    /// <summary>Makes the rest of the duration that was given last go by whole batches of so many pieces.</summary>
    public JobBuilder Batch(decimal pieces) => ChangeTimes(times => times with { Batch = pieces });

    internal MachineBuilder MachineOf(OptionDefinition option) => _shop.Declare(option.Machine);

    private JobBuilder ChangeTimes(Func<PieceTimes, PieceTimes> change) =>
        ChangeLastOption(option => option with { Times = RequireTimes(change(option.Times)) });

    private PieceTimes RequireTimes(PieceTimes times)
    {
        TimeRange.RequireAmount(times.LastBatch, "last batch", StepLabel);
        TimeRange.RequireAmount(times.Fixed ?? 0, "fixed time", StepLabel);
        RequirePositive(times.Batch ?? 1, "batch");
        return times;
    }

    private decimal RequirePositive(decimal pieces, string what) => pieces is > 0 and <= TimeRange.MaxTime
        ? pieces
        : throw new InvalidInputException($"The {what} of {StepLabel} must be more than 0 pieces, and at most 10^17.");
}
