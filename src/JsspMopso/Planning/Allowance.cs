namespace JsspMopso;

/// <summary>The time that a question may take for all its work, in its searches and between them.</summary>
internal sealed class Allowance(TimeProvider time, TimeSpan? limit, CancellationToken cancellation)
{
    // Work on so few steps takes less time than compiling its code, which must not use up the limit in a new process.
    private const int MostStepsUntimed = 2000;

    private readonly long _began = time.GetTimestamp();

    public bool IsCancelled => cancellation.IsCancellationRequested;

    public bool IsSpent => IsCancelled || Left <= TimeSpan.Zero;

    /// <summary>Null if only the searches are limited.</summary>
    private TimeSpan? Left => limit - time.GetElapsedTime(_began);

    /// <param name="time">The clock.</param>
    /// <param name="limit">The time for all of it, if there is a limit.</param>
    /// <param name="steps">The shop's steps, times the orders or shops that are asked about.</param>
    /// <param name="cancellation">Spends it at once.</param>
    public static Allowance Of(TimeProvider time, TimeSpan? limit, long steps, CancellationToken cancellation) =>
        new(time, steps > MostStepsUntimed ? limit : null, cancellation);

    /// <summary>A share of what is left, from now.</summary>
    public Allowance Share(double share) => new(time, Left * share, cancellation);

    /// <summary>Solves within the options' limits and what is left. Even with nothing left, that takes the time of one answer.</summary>
    public SolveResult Solve(Shop shop, SolverOptions options)
    {
        if (Left is { } left && left < options.TimeLimit)
            options = options with { TimeLimit = TimeSpan.FromTicks(Math.Max(1, left.Ticks)) };
        return new Solver(options).Solve(shop, cancellationToken: cancellation);
    }
}
