namespace JsspMopso;

/// <summary>Finds a built-in sum that rises and falls with an objective that has declared no form, so that windows can search for it too.</summary>
/// <remarks>The stand-in only guides moves. What is kept is judged by the objective itself, which sees none but feasible schedules.</remarks>
internal static class StandIn
{
    private const double LeastCorrelation = 0.8;

    // Each probe hurries some of the jobs and not others, and minds lost time more or less.
    private static readonly double[] s_thrifts = [40, 0, 10, 40, 160, 20];

    public static SumShape? For(IObjective objective, Shop shop)
    {
        var candidates = Objective.BuiltIn.OfType<ISumObjective>().Where(sum => CanBeEvaluated(sum, shop)).ToList();
        var probes = Probes(shop).Select(schedule => new Solution(schedule, [objective, .. candidates]).Values).ToList();
        double[] Centred(int index)
        {
            double mean = probes.Average(values => (double)values[index]);
            return [.. probes.Select(values => values[index] - mean)];
        }

        double[] own = Centred(0);
        (ISumObjective? Sum, double Correlation, double Scale) best = (null, LeastCorrelation, 0);
        foreach (var (index, sum) in candidates.Index())
        {
            double[] other = Centred(index + 1);
            double correlation = Dot(own, other) / Math.Sqrt(Dot(own, own) * Dot(other, other));
            if (correlation > best.Correlation)
                best = (sum, correlation, Dot(own, other) / Dot(other, other));
        }
        return best.Sum is null ? null : new SumShape(shop, best.Sum, best.Scale) { IsExact = best.Correlation > 1 - 1e-9 };
    }

    private static IEnumerable<Schedule> Probes(Shop shop)
    {
        var (dispatcher, random) = (new SlackDispatcher(shop), new SeededRandom(0));
        long[] deadlines = [.. shop.Jobs.Select(job => job.Due ?? job.Release + job.Work)];
        foreach (double thrift in s_thrifts)
        {
            var schedule = dispatcher.Dispatch(deadlines, thrift).ToSchedule();
            yield return schedule;
            foreach (var job in shop.Jobs)
                deadlines[job.Index] = job.Release + (long)(2 * random.NextDouble() * Math.Min(schedule.Completion(job) - job.Release, TimeRange.MaxTime));
        }
    }

    private static bool CanBeEvaluated(IObjective objective, Shop shop)
    {
        try
        {
            objective.Validate(shop);
            return true;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
}
