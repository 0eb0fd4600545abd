namespace JsspMopso;

/// <summary>The fixed arcs of a shop: routes, whose groups leave some order open, and the steps that wait for other jobs.</summary>
internal static class Precedence
{
    private const int MostStepsNamed = 8;

    /// <summary>Ties each stated wait to its operations.</summary>
    /// <returns>Every operation, each after all that it must follow.</returns>
    /// <exception cref="InvalidInputException">A wait names what the shop lacks, or some form a circle.</exception>
    public static ImmutableArray<Operation> Resolve(Shop shop)
    {
        var waiting = shop.Operations.Where(operation => !operation.Definition.After.IsEmpty).ToList();
        if (waiting.Count == 0)
            return shop.Operations;

        long arcs = 0;
        foreach (var operation in waiting)
        {
            operation.After = [.. operation.Definition.After.SelectMany(stated => Find(shop, stated, operation)).Distinct()];
            SizeLimits.Require(arcs += operation.After.Length, SizeLimits.MaxOptions, "waits of one step for another");
        }
        foreach (var awaiting in waiting.SelectMany(operation => operation.After, (later, earlier) => (later, earlier)).GroupBy(arc => arc.earlier, arc => arc.later))
            awaiting.Key.Awaiting = [.. awaiting];

        var order = Sort(shop, _ => null);
        foreach (var (rank, operation) in order.Index())
            operation.PrecedenceRank = rank;
        return order.Count == shop.Operations.Length ? [.. order] : throw Circle(shop, order);
    }

    /// <summary>The operations that can be put in an order, with one more arc out of each. Those on or behind a circle are missing.</summary>
    public static List<Operation> Sort(Shop shop, Func<Operation, Operation?> follower)
    {
        int[] waits = [.. shop.Operations.Select(operation => operation.StepsBefore.Length + operation.After.Length)];
        foreach (var next in shop.Operations.Select(follower).OfType<Operation>())
            waits[next.Index]++;

        var order = shop.Operations.Where(operation => waits[operation.Index] == 0).ToList();
        void Release(ReadOnlySpan<Operation> successors)
        {
            foreach (var successor in successors)
            {
                if (--waits[successor.Index] == 0)
                    order.Add(successor);
            }
        }

        for (int place = 0; place < order.Count; place++)
        {
            Release(order[place].StepsAfter);
            Release(order[place].Awaiting.AsSpan());
            if (follower(order[place]) is { } next)
                Release([next]);
        }
        return order;
    }

    private static Operation[] Find(Shop shop, Awaited awaited, Operation waiting)
    {
        var (name, step, id) = awaited;
        string who = waiting.Subject();
        var job = shop.FindJob(name) ?? throw new InvalidInputException($"{who} waits for job '{name}', which is not in the shop.");
        if (id is not null)
            return [job.FindStep(id) ?? throw new InvalidInputException($"{who} waits for step '{id}' of job '{name}', which has none with that id.")];
        return step is not { } index ? [.. job.Operations.Where(operation => operation.Index >= job.FirstOfLastGroup)]
            : index >= 0 && index < job.Operations.Length ? [job.Operations[index]]
            : throw new InvalidInputException($"{who} waits for step {index} of job '{name}', whose steps are 0 to {job.Operations.Length - 1}.");
    }

    private static InvalidInputException Circle(Shop shop, List<Operation> sorted)
    {
        // Whatever is left waits for something that is left, so going back from any of it must come round.
        var left = shop.Operations.Except(sorted).ToHashSet();
        var (path, seen) = (new List<Operation>(), new HashSet<Operation>());
        var current = left.MinBy(operation => operation.Index)!;
        for (; seen.Add(current); current = current.Predecessors.First(left.Contains))
            path.Add(current);

        var circle = path[path.IndexOf(current)..];
        var named = circle.Skip(1).Take(MostStepsNamed).Select(step => step.ToString()).Concat(circle.Count > MostStepsNamed + 1 ? ["others"] : []);
        string chain = string.Join(", which waits for ", named.Append(circle.Count == 1 ? "itself" : current.ToString()));
        return current.Refusal($"Steps wait for each other in a circle: {current} waits for {chain}.");
    }
}
