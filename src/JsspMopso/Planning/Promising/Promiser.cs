namespace JsspMopso;

/// <summary>
/// Promises new orders one at a time: fits each into the plan's slack, and lets the solver look for better from there.
/// </summary>
internal sealed class Promiser(Shop today, Solver solver, CancellationToken cancellation)
{
    private const int MostEarlierDates = 5;

    // Of the search for one order. The rest seeks the date that harms nobody.
    private const double ShareForEarlierDates = 0.25;

    // With no limit given, someone is waiting for the answer.
    private const double ShareOfUsualTime = 0.5;

    // In mean durations: how late other orders may get in each insertion. The first harms none, and the last spares none.
    private static readonly long[] s_graces = [0, 1, 4, 16, 64, 256, 1_000_000];

    private readonly Dictionary<string, long> _presentEnds = [];
    private readonly HashSet<string> _promised = [];

    private TimeSpan? TimeLimit =>
        solver.Options.HasLimit ? solver.Options.TimeLimit : ShareOfUsualTime * SwarmSizing.UsualTime(today.Outset.OpenCount);

    public ImmutableArray<Promise> PromiseAll()
    {
        var orders = NewOrders();
        if (orders.Count == 0)
            return [];

        var allowance = Allowance.Of(solver.Options.Time, TimeLimit, (long)today.Operations.Length * orders.Count, cancellation);
        var plan = Present(Without(orders));
        var oldEnds = today.PreviousPlan.Where(work => !work.IsGone).ToLookup(work => work.Job, work => work.End);
        foreach (var job in plan.Shop.Jobs.Where(job => !orders.Exists(order => order[^1].Name == job.Name)))
            _presentEnds[job.Name] = oldEnds[job.Name].Append(plan.Completion(job)).Max();

        Dictionary<Job, Answer> answers = [];
        var turns = allowance.IsSpent ? orders : PressingFirst(orders, plan);
        foreach (var (place, order) in turns.Index().TakeWhile(_ => !allowance.IsSpent))
        {
            var share = allowance.Share(1.0 / (orders.Count - place));
            var shop = Without(turns.Skip(place + 1));
            var job = shop.FindJob(order[^1].Name)!;
            answers[order[^1]] = PromiseOne(job, WithNewWorkLast(shop, plan), order, orders.Count, allowance, share);
            plan = answers[order[^1]].Plan;
            foreach (var each in order)
                _presentEnds[each.Name] = plan.Completion(shop.FindJob(each.Name)!);
            _promised.Add(job.Name);
        }

        // The orders for which no time was left go last, all at once.
        if (answers.Count < orders.Count)
            plan = WithNewWorkLast(today, plan);
        return [.. orders.Select(order => order[^1]).Select(job => answers.TryGetValue(job, out var answer)
            ? new Promise(job, plan, answer.MakesLate.Select(late => today.FindJob(late.Name)!), answer.Earlier)
            : new Promise(job, plan, makesLate: [], earlier: []))];
    }

    private static Schedule Checked(Schedule plan) => new FeasibilityCheck(plan).FirstFault is { } fault
        ? throw new InvalidOperationException($"The plan of a promise fails its check. {fault.Message}")
        : plan;

    private static Schedule Present(Shop shop) => WarmStart.Carry(shop, shop.PreviousPlan);

    private static Schedule WithNewWorkLast(Shop shop, Schedule plan) =>
        AroundPins.Carry(shop, [.. plan.ToPlacements()]) ?? Checked(WarmStart.Adapt(shop, plan.ToPlacements(), newWorkWaits: true));

    /// <summary>An order that would break a hard rule by going last has the first claim on the plan's slack.</summary>
    private List<Job[]> PressingFirst(List<Job[]> orders, Schedule present)
    {
        if (orders.Count == 1 || !today.HasLimits)
            return orders;
        var pressing = WithNewWorkLast(today, present).Breaches.Select(breach => breach.Operation!.Job).ToHashSet();
        return [.. orders.OrderBy(order => order.Any(pressing.Contains) ? order[^1].Deadline ?? today.Now : long.MaxValue)];
    }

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

    /// <summary>A place that harms nobody is worth any time that is left. Better dates get only the order's share of it.</summary>
    private Answer PromiseOne(Job job, Schedule last, Job[] order, int orderCount, Allowance allowance, Allowance share)
    {
        var shop = last.Shop;
        foreach (var other in shop.Jobs.Where(other => _presentEnds.ContainsKey(other.Name)))
            _presentEnds[other.Name] = Math.Max(_presentEnds[other.Name], last.Completion(other));
        var harm = new Harm(shop, _presentEnds, _promised);
        IObjective[] objectives = [new OrderEnd(job), harm];
        Solution Judge(Schedule plan) => new Solution(plan, objectives).Under(solver.Constraints);

        List<Solution> found = [Judge(last)];
        var steps = StepsToInsert(shop, order);
        foreach (long grace in Graces(shop))
        {
            var time = grace == 0 || Best(found).Excess > 0 ? allowance : share;
            if (!time.IsSpent && new Inserter(last, steps, harm, grace).Insert(time) is { } plan)
                found.Add(Judge(plan));
        }

        void Search(Shop searched, IEnumerable<Solution> starts, SolverOptions options, Allowance time)
        {
            if (time.IsSpent)
                return;
            options = options with { Starts = [.. starts.Select(start => start.Schedule.ToPlacements().ToImmutableArray())] };
            found.AddRange(time.Solve(searched, options).Front.Select(each => Judge(each.Schedule.In(shop))));
        }

        var whole = solver.Options with { TimeLimit = TimeLimit / orderCount, Preference = null, IsRefining = true };
        var forFront = whole.Scaled(ShareForEarlierDates) with { Objectives = [.. objectives], Preference = Preference.ByLimit(harm, 0) };
        Search(shop, Dominance.Front(found), forFront, share.Share(ShareForEarlierDates));
        if (!share.IsSpent)
            Search(harm.AsDeadlines(), [Best(found)],
                whole.Scaled(1 - ShareForEarlierDates) with { Objectives = [objectives[0]] }, share);

        var best = Best(found);
        var makesLate = harm.Victims(best.Schedule).RemoveAll(victim => _promised.Contains(victim.Name));
        var sooner = found.Where(each => each.Excess <= best.Excess && each.Values[0] < best.Values[0]);
        return new Answer(best.Schedule, makesLate, EarlierDates(sooner, best, harm));
    }

    /// <summary>The earliest date that harms nobody, unless harm keeps a hard rule that would else be broken.</summary>
    /// <remarks>Each change to the old plan counts against a date at its usual worth.</remarks>
    private static Solution Best(List<Solution> found)
    {
        var harmless = found.Where(each => each.Values[1] == 0).MinBy(each => (each.Excess, PriceOf(each)))!;
        return found.Where(each => each.Excess < harmless.Excess && each.Breaches.Count < harmless.Breaches.Count)
            .MinBy(each => (each.Breaches.Count, each.Values[1], each.Excess, each.Values[0])) ?? harmless;
    }

    private static double PriceOf(Solution dated, int lateOrders = 0) =>
        dated.Values[0] + (double)lateOrders * dated.Schedule.Shop.MeanDuration / 2
        + ChangeWorth.In(dated.Objectives[0], dated.Schedule.Shop) * Objective.ChangedOperations.Evaluate(dated.Schedule.View);

    private static Operation[] StepsToInsert(Shop shop, Job[] order)
    {
        var names = order.Select(job => job.Name).ToHashSet();
        return [.. shop.InPrecedenceOrder.Where(step => names.Contains(step.Job.Name) && step is { StartedAt: null, PinnedStart: null })];
    }

    private static IEnumerable<long> Graces(Shop shop) =>
        s_graces.Select(share => (long)Math.Min((decimal)share * shop.MeanDuration, shop.Horizon - shop.Beginning)).Distinct();

    /// <summary>
    /// For each count of orders that suffer, the earliest date, as long as that is a gain. Of many, both ends and some between.
    /// </summary>
    /// <remarks>A date must repay its changes, and half a step's time for each late order, or no planner would take it.</remarks>
    private static List<EarlierDate> EarlierDates(IEnumerable<Solution> sooner, Solution promised, Harm harm)
    {
        List<EarlierDate> dates = [];
        double least = PriceOf(promised);
        var all = from each in sooner
                  let victims = harm.Victims(each.Schedule)
                  let price = PriceOf(each, victims.Length)
                  orderby victims.Length, price, each.Values[1]
                  select (Date: new EarlierDate(each.Values[0], each.Schedule, victims), Price: price);
        foreach (var (date, price) in all)
        {
            if (price >= least || (dates.Count > 0 && date.Date >= dates[^1].Date))
                continue;
            dates.Add(date);
            least = price;
        }
        return dates.Count <= MostEarlierDates ? dates
            : [.. Enumerable.Range(0, MostEarlierDates).Select(pick => dates[pick * (dates.Count - 1) / (MostEarlierDates - 1)])];
    }

    private sealed record Answer(Schedule Plan, ImmutableArray<Job> MakesLate, List<EarlierDate> Earlier);
}
