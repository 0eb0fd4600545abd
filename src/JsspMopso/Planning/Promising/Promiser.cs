namespace JsspMopso;

/// <summary>
/// Promises new orders one at a time: fits each into the plan's slack, and lets the solver look for better from there.
/// </summary>
internal sealed class Promiser(Shop today, Solver solver, CancellationToken cancellation)
{
    private const int MostEarlierDates = 5;

    // With no limit given, someone is waiting for the answer.
    private const double ShareOfUsualTime = 0.5;

    // In mean durations: how late other orders may get in each insertion. The first harms none, and the last spares none.
    private static readonly long[] s_graces = [0, 1, 4, 16, 64, 256, 1_000_000];

    private readonly Dictionary<string, long> _presentEnds = [];
    private readonly HashSet<string> _promised = [];

    public ImmutableArray<Promise> PromiseAll()
    {
        var orders = NewOrders();
        if (orders.Count == 0)
            return [];

        var plan = Present(Without(orders));
        var oldEnds = today.PreviousPlan.Where(work => !work.IsGone).ToLookup(work => work.Job, work => work.End);
        foreach (var job in plan.Shop.Jobs.Where(job => !orders.Exists(order => order[^1].Name == job.Name)))
            _presentEnds[job.Name] = oldEnds[job.Name].Append(plan.Completion(job)).Max();

        List<List<EarlierDate>> earlier = [];
        foreach (var (place, order) in orders.Index())
        {
            var shop = Without(orders.Skip(place + 1));
            var job = shop.FindJob(order[^1].Name)!;
            (plan, var dates) = PromiseOne(job, WithNewWorkLast(shop, plan), order, orders.Count);
            earlier.Add(dates);
            foreach (var each in order)
                _presentEnds[each.Name] = plan.Completion(shop.FindJob(each.Name)!);
            _promised.Add(job.Name);
        }
        return [.. orders.Zip(earlier, (order, dates) => new Promise(order[^1], plan, dates))];
    }

    private static Schedule Present(Shop shop) => WarmStart.Carry(shop, shop.PreviousPlan);

    private static Schedule WithNewWorkLast(Shop shop, Schedule plan) =>
        AroundPins.Carry(shop, [.. plan.ToPlacements()]) ?? WarmStart.Adapt(shop, plan.ToPlacements(), newWorkWaits: true);

    /// <summary>
    /// Each order to promise, after the new jobs that it waits for. Those that old work waits for are part of the present plan.
    /// </summary>
    private List<Job[]> NewOrders()
    {
        static IEnumerable<Job> PartsOf(Job job) =>
            job.Operations.SelectMany(step => step.After).Select(part => part.Job).Where(part => part != job);
        HashSet<Job> taken = [];
        List<Job> Gather(Job job)
        {
            List<Job> found = taken.Add(job) ? [job] : [];
            for (int next = 0; next < found.Count; next++)
                found.AddRange(PartsOf(found[next]).Where(taken.Add));
            return found;
        }

        bool IsOld(Job job) =>
            job.RemakeOf is not null || job.Operations.Any(step => today.Previous?.Placements[step.Index] is not null);
        foreach (var job in today.Jobs.Where(IsOld))
            Gather(job);
        var parts = today.Jobs.SelectMany(PartsOf).ToHashSet();
        return [.. today.Jobs.OrderBy(parts.Contains).Select(job => Gather(job).AsEnumerable().Reverse().ToArray())
            .Where(order => order.Length > 0)];
    }

    /// <summary>An order that has begun or is frozen cannot be thought away, but is promised all the same.</summary>
    private Shop Without(IEnumerable<Job[]> orders)
    {
        ShopBuilder? builder = null;
        var network = Network.Of(today);
        var gone = orders.SelectMany(order => order).ToHashSet();
        bool Stays(Job job) => !gone.Contains(job) || network.HasBegun(job) || job.Operations.Any(step => step.PinnedStart is not null);
        for (var staying = new Stack<Job>(today.Jobs.Where(Stays)); staying.TryPop(out var job);)
        {
            gone.Remove(job);
            foreach (var part in job.Operations.SelectMany(step => step.After).Select(part => part.Job).Where(gone.Remove))
                staying.Push(part);
        }
        foreach (var job in gone)
            (builder ??= today.ToBuilder()).RemoveJob(job.Name);
        return builder?.Build() ?? today;
    }

    private (Schedule Plan, List<EarlierDate> Earlier) PromiseOne(Job job, Schedule last, Job[] order, int orderCount)
    {
        var shop = last.Shop;
        foreach (var other in shop.Jobs.Where(other => _presentEnds.ContainsKey(other.Name)))
            _presentEnds[other.Name] = Math.Max(_presentEnds[other.Name], last.Completion(other));
        var harm = new Harm(shop, _presentEnds, _promised);
        IObjective[] objectives = [new OrderEnd(job), harm];
        Solution Judge(Schedule plan) => new Solution(plan, objectives).Under(solver.Constraints);

        // Of equals the first is taken, and an insertion disturbs the plan less than a search does.
        var found = Insertions(last, order, harm).Prepend(last).Select(Judge).ToList();
        Solution Best() => found.Where(each => each.Values[1] == 0).MinBy(each => (each.Excess, each.Values[0]))!;
        IEnumerable<Solution> Sooner(Solution best) =>
            found.FindAll(each => each.Excess <= best.Excess && each.Values[0] < best.Values[0]);
        void SearchFrom(IEnumerable<Solution> starts, SolverOptions options) =>
            found.AddRange(Search(shop, starts, options).Select(Judge));

        var half = HalfOfLimits(shop, orderCount);
        SearchFrom(Dominance.Front(found), half with { Objectives = [.. objectives], Preference = Preference.ByLimit(harm, 0) });

        // A front spreads its search thin. The date that is nearest to harming nobody, for what it gains, gets the rest.
        var best = Best();
        if (Sooner(best).MinBy(each => each.Values[1] / (double)(best.Values[0] - each.Values[0])) is { } hope)
            SearchFrom([hope], half with { Objectives = [new HarmFirst(harm, job, hope.Values[0])] });
        return (Best().Schedule, EarlierDates(Sooner(Best()), harm));
    }

    private IEnumerable<Schedule> Insertions(Schedule last, Job[] order, Harm harm)
    {
        var (shop, names) = (last.Shop, order.Select(job => job.Name).ToHashSet());
        Operation[] steps = [.. shop.InPrecedenceOrder.Where(step =>
            names.Contains(step.Job.Name) && step is { StartedAt: null, PinnedStart: null })];
        var graces = s_graces.Select(share => (long)Math.Min((decimal)share * shop.MeanDuration, shop.Horizon - shop.Beginning));
        foreach (long grace in graces.Distinct())
        {
            if (new Inserter(last, steps, harm, grace).Insert(cancellation) is { } plan)
                yield return plan;
        }
    }

    private SolverOptions HalfOfLimits(Shop shop, int orderCount)
    {
        var options = solver.Options;
        var time = options.HasLimit ? options.TimeLimit : ShareOfUsualTime * SwarmSizing.UsualTime(shop.Outset.OpenCount);
        return (options with { TimeLimit = time / orderCount, Preference = null, IsRefining = true }).Scaled(0.5);
    }

    private IEnumerable<Schedule> Search(Shop shop, IEnumerable<Solution> starts, SolverOptions options)
    {
        options = options with { Starts = [.. starts.Select(start => start.Schedule.ToPlacements().ToImmutableArray())] };
        return new Solver(options).Solve(shop, cancellationToken: cancellation).Front.Select(solution => solution.Schedule);
    }

    /// <summary>
    /// For each count of orders that suffer, the earliest date, as long as that is a gain. Of many, both ends and some between.
    /// </summary>
    private static List<EarlierDate> EarlierDates(IEnumerable<Solution> sooner, Harm harm)
    {
        List<EarlierDate> dates = [];
        var all = sooner.OrderBy(each => each.Values[1])
            .Select(each => new EarlierDate(each.Values[0], each.Schedule, harm.Victims(each.Schedule)));
        foreach (var date in all.OrderBy(date => (date.MakesLate.Length, date.Date)))
        {
            if (dates.Count == 0 || date.Date < dates[^1].Date)
                dates.Add(date);
        }
        return dates.Count <= MostEarlierDates ? dates
            : [.. Enumerable.Range(0, MostEarlierDates).Select(pick => dates[pick * (dates.Count - 1) / (MostEarlierDates - 1)])];
    }
}
