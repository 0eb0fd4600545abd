using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The part of the front that one local search goes for: to get below a target in every objective at once.</summary>
/// <param name="Targets">By objective, the value to get below.</param>
/// <param name="Weights">By objective, what a unit of excess counts. At 0 the objective only breaks ties.</param>
/// <param name="TieWeights">By objective, what a unit counts whether or not it is the one in most excess.</param>
internal sealed record Aim(long[] Targets, double[] Weights, double[] TieWeights)
{
    /// <summary>By objective, the most that a schedule may have to count at all. Null if any counts.</summary>
    public long[]? Ceilings { get; init; }

    /// <summary>An aim for when there is no front yet to find gaps in.</summary>
    public static Aim Even(int objectives) => new(new long[objectives], [.. Enumerable.Repeat(1.0, objectives)], new double[objectives]);

    /// <summary>The greatest weighted excess over the targets, with a little of their sum. Lower is better.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Score(ReadOnlySpan<long> values)
    {
        double greatest = double.NegativeInfinity, sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double excess = values[i] - Targets[i];
            sum += excess * TieWeights[i];
            if (Weights[i] > 0)
                greatest = double.MaxNative(greatest, excess * Weights[i]);
        }
        return greatest + sum;
    }

    /// <summary>Hard rules first. Lower is better.</summary>
    public (double Excess, double Score) Rank(Solution solution) => (solution.Excess, Score(solution.Values.AsSpan()));

    /// <summary>Whether the objectives that are not maxima over jobs only break ties.</summary>
    public bool IsAtMaxima(Evaluator evaluator)
    {
        for (int i = 0; i < Weights.Length; i++)
        {
            if (Weights[i] > 0 && evaluator.Offsets[i] is null)
                return false;
        }
        return true;
    }

    /// <summary>For max-type objectives: what, added to a job's completion, gives its greatest excess. <see cref="Timing.Never"/> if it counts in none.</summary>
    public long OffsetOf(Job job, Evaluator evaluator)
    {
        long offset = Timing.Never;
        for (int i = 0; i < Targets.Length; i++)
        {
            if (Weights[i] > 0 && evaluator.Offsets[i] is { } offsets && offsets[job.Index] != Timing.Never)
                offset = Math.Max(offset, offsets[job.Index] - Targets[i]);
        }
        return offset;
    }

    /// <summary>For max-type objectives: gives each job the deadline by which a schedule would beat the excess that this one has.</summary>
    /// <remarks>
    /// That turns any mix of them into one makespan, so a single search serves every part of the front.
    /// A job's own deadline holds where it is sooner. While a hard time is missed, only those count.
    /// </remarks>
    public void SetDeadlines(ScheduleView schedule, Evaluator evaluator, long[] deadlines)
    {
        var network = Network.Of(schedule.Shop);
        long excess = Timing.Never;
        foreach (var job in network.Jobs)
        {
            deadlines[job.Index] = -OffsetOf(job, evaluator);
            if (network.OpenCountOf(job) > 0)
                excess = Math.Max(excess, schedule.Completion(job) - deadlines[job.Index]);
        }
        bool missesLimits = network.Limits.Lateness(schedule) > 0;
        foreach (var job in network.Jobs)
        {
            long aimed = deadlines[job.Index] + (Timing.IsEndless(excess) ? 0 : excess - 1), hard = network.Limits.DeadlineOf(job);
            deadlines[job.Index] = missesLimits ? hard : Timing.IsEndless(hard) ? aimed : Math.Min(aimed, hard);
        }
    }

    /// <summary>The objective in most excess.</summary>
    public int Binding(ReadOnlySpan<long> values)
    {
        int binding = 0;
        double greatest = double.NegativeInfinity;
        for (int i = 0; i < values.Length; i++)
        {
            double excess = (values[i] - Targets[i]) * Weights[i];
            if (Weights[i] > 0 && excess > greatest)
                (binding, greatest) = (i, excess);
        }
        return binding;
    }
}
