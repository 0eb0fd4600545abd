namespace JsspMopso.Tables;

/// <summary>What a row says of how far a step is, with times in the user's unit.</summary>
/// <param name="Source">The cell to blame.</param>
/// <param name="Status">Its word, if any.</param>
internal sealed record StepNews(Cell Source, StepStatus Status)
{
    public Fraction? Start { get; init; }

    public Fraction? End { get; init; }

    public Fraction? Remaining { get; init; }

    /// <summary>The machine, if the rows leave no doubt.</summary>
    public string? Machine { get; init; }

    /// <exception cref="InvalidInputException">The cells contradict each other.</exception>
    public void Tell(Replan replan, string job, int step, Func<Fraction, long> ticks)
    {
        bool isDone = End is not null || Status == StepStatus.Done, isRunning = Remaining?.Numerator.Sign > 0 || Status == StepStatus.Running;
        if ((isDone && isRunning) || (Status == StepStatus.NotStarted && (Start ?? End) is not null))
            throw Source.Error("This row's status, actual times and remaining time contradict each other. Clear those that no longer hold.");

        Source.Blame(() =>
        {
            if (Status == StepStatus.NotStarted)
            {
                replan.NotStarted(job, step);
                return;
            }
            if (Machine is not null)
                replan.RanOn(job, step, Machine);
            if (Start is { } start)
                replan.Started(job, step, ticks(start));
            if (isDone)
                _ = End is { } end ? replan.Done(job, step, ticks(end)) : replan.Done(job, step);
            else if (Remaining is { } remaining)
                replan.Running(job, step, ticks(remaining));
            else if (isRunning)
                replan.Running(job, step);
        });
    }
}
