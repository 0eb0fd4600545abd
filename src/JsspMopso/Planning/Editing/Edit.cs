namespace JsspMopso;

/// <summary>Puts one step of a plan on a machine, with some people or at a time. Immutable: each call gives a new edit.</summary>
/// <remarks>
/// What is not named stays as it is, as far as it can. Work that is in the way is pushed later, and around what is pinned.
/// Nothing else moves, not even into the gap that the step leaves.
/// </remarks>
public sealed class Edit
{
    private readonly Solution _plan;
    private readonly Wish _wish;

    private Edit(Solution plan, Wish wish) => (_plan, _wish) = (plan, wish);

    private Shop Shop => _plan.Schedule.Shop;

    /// <summary>Begins an edit. Its costs are told in the plan's objectives, and it must keep the plan's constraints.</summary>
    /// <exception cref="ArgumentException">The step belongs to another shop.</exception>
    public static Edit Of(Solution plan, Operation step)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return new Edit(plan, new Wish(plan.Schedule[step]));
    }

    /// <summary>On this machine. Without <see cref="At(long)"/>, it goes behind the work that starts there before it does now.</summary>
    /// <exception cref="InvalidInputException">The shop has no such machine.</exception>
    public Edit On(string machine) => new(_plan, _wish with
    {
        Machine = Shop.FindMachine(machine) ?? throw new InvalidInputException($"The shop has no machine named '{machine}'."),
    });

    /// <summary>With these operators or tools. Its other needs keep theirs, or else get whoever is free.</summary>
    /// <exception cref="InvalidInputException">The shop has no such resource.</exception>
    public Edit With(params IEnumerable<string> resources) => new(_plan, _wish with
    {
        Crew = [.. resources.Distinct().Select(name =>
            Shop.FindResource(name) ?? throw new InvalidInputException($"The shop has no resource named '{name}'."))],
    });

    /// <summary>Behind the work that ends by this time, and ahead of all else.</summary>
    /// <remarks>
    /// It starts then, or as soon after as its setup, its hours and any limit on waiting allow. It joins a load that starts then.
    /// </remarks>
    /// <exception cref="InvalidInputException">The time is out of range.</exception>
    public Edit At(long time) => new(_plan, _wish with { Time = TimeRange.RequireTime(time, "time", "an edit") });

    /// <inheritdoc cref="At(long)"/>
    public Edit At(DateTime time) => At(ShopClock.Required(Shop.Clock).ToTicks(time));

    /// <summary>Works the edit out. The plan itself is never changed, so this can follow a drag.</summary>
    public EditResult Try()
    {
        var (plan, step) = (_plan.Schedule, _wish.Step);
        var lineup = new Lineup(plan);
        var obstacles = new Obstacles(plan, lineup, _wish);
        if (obstacles.Find() is [_, ..] violations)
            return new EditResult(_plan, violations);

        if (_wish.Time is { } time)
            lineup.Put(step.Index, time);
        else if (obstacles.Reassigns)
            lineup.Move(step.Index, Turn.At(_wish.Work.Start, lineup.OptionOf(step.Index)), _wish.Work.Start);
        var result = Judge(lineup, carries: true);
        bool isTooLate = result.Violations.Any(each => each.Kind is ViolationKind.Deadline or ViolationKind.LatestEnd);
        if (result.IsAccepted || obstacles.Reassigns || !(_wish.Time > _wish.Work.Start) || (isTooLate && !plan.Shop.SameOrder))
            return result;

        // Frozen work, one order of jobs or a forbidden changeover may not let it pass others. It can still push them.
        lineup = new Lineup(plan);
        lineup.Floors[step.Index] = _wish.Time.Value;
        return Judge(lineup, carries: false) is { IsAccepted: true } pushed ? pushed : result;
    }

    /// <summary>A plan that already breaks a hard rule may go on breaking it, but by no more.</summary>
    private EditResult Judge(Lineup lineup, bool carries)
    {
        var retimer = new Retimer(lineup) { Carries = carries, GivesUpAtDeadlines = _plan.IsFeasible && Shop.HasKnots };
        var (step, before, after) = (_wish.Step, _plan.Schedule, retimer.Run());
        var found = new FeasibilityCheck(after, onlyLatestEnds: retimer.HasGivenUp).Violations;
        found.RemoveAll(each => retimer.HasGivenUp && each.Kind != ViolationKind.Deadline);
        if (found.Count > 0 && !_plan.IsFeasible)
        {
            var known = new FeasibilityCheck(before).Violations.ToLookup(old => (old.Kind, old.Job, old.Step), old => old.Miss);
            found.RemoveAll(each => each.Miss > 0 && known[(each.Kind, each.Job, each.Step)].Any(miss => miss >= each.Miss));
        }

        var constraints = _plan.Requirements.Constraints;
        foreach (var broken in constraints.Where(each => found.Count == 0 && each.Breach(after.View) > each.Breach(before.View)))
            found.Add(new(ViolationKind.Constraint, step.Job.Name, step.Step, step.Id,
                $"would break the constraint '{broken.Name}' there"));
        if (found.Count > 0)
            return new EditResult(_plan, found);

        // A plan that was feasible has just been shown to be so still.
        ImmutableArray<long> values = [.. _plan.Objectives.Select(objective => objective.Evaluate(after.View))];
        var edited = new Solution(after, _plan.Objectives, values) { Requirements = _plan.Requirements };
        return new EditResult(_plan, _plan.IsFeasible ? edited : edited.Under(constraints));
    }
}

/// <summary>What an edit asks for. Null or empty leaves a thing as it is.</summary>
internal sealed record Wish(ScheduledOperation Work)
{
    public Machine? Machine { get; init; }

    public ImmutableArray<Resource> Crew { get; init; } = [];

    public long? Time { get; init; }

    public Operation Step => Work.Operation;
}
