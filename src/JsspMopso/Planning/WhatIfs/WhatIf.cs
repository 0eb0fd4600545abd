namespace JsspMopso;

/// <summary>
/// A shop and some variants of it, such as with a Saturday or another mill, planned so that they can be compared. Immutable.
/// </summary>
/// <remarks>
/// Each is searched from the present plan, the base too, and for equally long. Between rounds each is offered the others' plans, so
/// that luck in one search counts for all.
/// A variant with more capacity is never worse than the base, in any objective or in its count of late orders.
/// </remarks>
public sealed class WhatIf
{
    // The share of the limits for each round. The last are brief, so that little luck comes after the last exchange of plans.
    private static readonly double[] s_rounds = [0.4, 0.3, 0.15, 0.15];

    // The last exchange of plans comes after the searches, and must not be what the limit cuts.
    private const double ShareOfSearches = 0.9;

    private WhatIf(SolveResult[] results)
    {
        Base = new Scenario(results[0], results[0].Chosen.Schedule);
        Variants = [.. results.Skip(1).Select(result => new Scenario(result, Base.Plan))];
    }

    /// <summary>The shop as it is, after its further search.</summary>
    public Scenario Base { get; }

    /// <summary>The variants, in the order given.</summary>
    public ImmutableArray<Scenario> Variants { get; }

    /// <summary>Compares a plan's shop with some variants.</summary>
    /// <param name="plan">The present plan. Its pins hold in each variant in which they can.</param>
    /// <param name="variants">Changed copies of its shop, matched to it by names.</param>
    /// <param name="solver">
    /// Its limits are for each shop. By default it minimises weighted tardiness, or without due dates the makespan.
    /// </param>
    /// <param name="cancellationToken">Ends the searches early, after which they are no longer equal.</param>
    /// <exception cref="InvalidInputException">
    /// A variant has none of the plan's jobs and machines, or does not suit an objective.
    /// </exception>
    public static WhatIf Compare(Schedule plan, IEnumerable<Shop> variants, Solver solver, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return Run(plan.Shop, [.. plan.ToPlacements()], variants, solver, cancellationToken);
    }

    /// <summary>The same from the shop that <see cref="Replan.Build"/> gives, whose old plan is the present one.</summary>
    /// <remarks>Each variant should have been given the same news.</remarks>
    /// <exception cref="InvalidInputException">
    /// A variant has none of the plan's jobs and machines, or does not suit an objective.
    /// </exception>
    public static WhatIf CompareReplans(
        Shop today, IEnumerable<Shop> variants, Solver solver, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(today);
        return Run(today, today.PreviousPlan, variants, solver, cancellationToken);
    }

    private static WhatIf Run(
        Shop shop, ImmutableArray<Placement> plan, IEnumerable<Shop> variants, Solver solver, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(variants);
        ArgumentNullException.ThrowIfNull(solver);
        Shop[] shops = [shop, .. variants];
        var options = solver.Options with
        {
            Objectives = solver.Options.Objectives ?? [shop.HasDueDates ? Objective.TotalWeightedTardiness : Objective.Makespan],
            TimeLimit = solver.Options.HasLimit ? solver.Options.TimeLimit : SwarmSizing.UsualTime(shop.Outset.OpenCount) / shops.Length,
        };
        return Telemetry.Trace("what_if", shop, () =>
        {
            long steps = shops.Sum(each => (long)each.Operations.Length);
            var allowance = Allowance.Of(options.Time, options.TimeLimit * shops.Length, steps, cancellation);
            var searching = allowance.Share(ShareOfSearches);
            Contender[] all = [.. shops.Select(each => new Contender(each, TickScale.Of(shop).PlanFor(each, plan, "plan"), options))];
            foreach (var (round, share) in s_rounds.Index())
            {
                var ofRound = searching.Share(share / s_rounds[round..].Sum());
                foreach (var (place, contender) in all.Index())
                {
                    var time = ofRound.Share(1.0 / (all.Length - place));
                    if (round > 0)
                        contender.Try(all, time);
                    contender.Search(round, share, round > 0 && place > 0 ? all[0].Best().Schedule : null, time);
                }
            }

            // The base goes first, so that each variant is last offered the plan that it is held against.
            Array.ForEach(all, contender => contender.Try(all, allowance));
            var baseline = all[0].Best();
            var changed = all.Skip(1).Select(each => each.ResultOf(each.BestBeside(baseline.Schedule), allowance.IsCancelled));
            return new WhatIf([all[0].ResultOf(baseline, allowance.IsCancelled), .. changed]);
        });
    }
}
