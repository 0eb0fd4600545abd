using System.Runtime.CompilerServices;
using JsspMopso;

namespace Board;

/// <summary>The plan in hand, and all that a planner can do with it. One change is made at a time.</summary>
internal sealed class Desk(Solver limits, OpenedShop first)
{
    private readonly Lock _changing = new();
    private CancellationTokenSource? _search;
    private (Draft On, Promise Promise)? _enquiry;

    public Draft Current { get; private set; } = FirstDraft(first, before: null);

    public Draft Open(OpenedShop opened) => Change(draft => FirstDraft(opened, draft));

    public EditResult Try(Move move)
    {
        var plan = Current.Plan;
        var edit = Edit.Of(plan, Current.Step(move.Draft, move.Step)).On(move.Machine).At(move.Start);
        return (move.With is null ? edit : edit.With(move.With)).Try();
    }

    public Draft Make(Move move) => Change(draft => Try(move) is var edit && edit.IsAccepted
        ? draft.Then($"Moved {Wording.Of(draft.Step(move.Draft, move.Step))}", edit.Solution)
        : throw new InvalidInputException(Effect.Of(draft.Plan, edit).Text));

    public Draft Pin(Pinning pinning) => Change(draft =>
    {
        var (plan, step) = (draft.Plan.Schedule, draft.Step(pinning.Draft, pinning.Step));
        return pinning.What switch
        {
            "machine" => draft.Then($"Pinned the machine of {Wording.Of(step)}", plan.PinMachine(step)),
            "time" => draft.Then($"Pinned the time of {Wording.Of(step)}", plan.PinTime(step)),
            "order" => draft.Then($"Pinned all of {step.Job.Name}", plan.PinTime(step.Job.Operations)),
            "none-of-order" => draft.Then($"Unpinned all of {step.Job.Name}", plan.Unpin(step.Job.Operations)),
            _ => draft.Then($"Unpinned {Wording.Of(step)}", plan.Unpin(step)),
        };
    });

    public Draft Undo() => Change(draft => draft.Before ?? throw new InvalidInputException("There is nothing to undo."));

    /// <summary>Plans all that is not pinned again, from the plan in hand. However it ends, the best plan so far is kept.</summary>
    public async IAsyncEnumerable<Draft> SolveAsync([EnumeratorCancellation] CancellationToken aborted)
    {
        using var search = CancellationTokenSource.CreateLinkedTokenSource(aborted);
        var start = Change(draft =>
        {
            _search = search;
            return draft;
        });
        try
        {
            var solver = SolverFor(start.Shop, limits.ToBuilder()).StartFrom(start.Plan.Schedule).Build();
            await foreach (var result in solver.WatchAsync(start.Shop, search.Token))
                yield return Current = start.Then("Planned again", result.Chosen);
        }
        finally
        {
            lock (_changing)
                _search = null;
        }
    }

    public void Stop()
    {
        lock (_changing)
            _search?.Cancel();
    }

    /// <summary>The plan stays as it is until an offer is taken.</summary>
    public Promise Ask(Enquiry enquiry, CancellationToken aborted)
    {
        var draft = Change(unchanged => unchanged);
        var promise = Promise.For(enquiry.AddTo(draft.Plan.Schedule), limits, aborted).Single();
        lock (_changing)
            _enquiry = (draft, promise);
        return promise;
    }

    /// <summary>The date becomes the order's due date, so that planning again keeps it.</summary>
    public Draft Take(int offer) => Change(draft =>
    {
        if (_enquiry is not var (on, promise) || on != draft || Offer.All(promise).ElementAtOrDefault(offer) is not { } taken)
            throw new InvalidInputException("The plan has changed since that date was found. Ask again.");
        var shop = taken.Plan.Shop.ToBuilder().ChangeJob(promise.Job.Name, job => job.Due(taken.Time)).Build();
        return draft.Then($"Took {promise.Job.Name} for {taken.Date}", Schedule.AllowingBreaches(shop, taken.Plan.ToPlacements()));
    });

    private static SolverBuilder SolverFor(Shop shop, SolverBuilder builder) => shop.HasDueDates
        ? builder.Minimize(Objective.TotalWeightedTardiness, Objective.Makespan).Prefer(Preference.FewestLateJobs)
        : builder.Minimize(Objective.Makespan);

    /// <summary>A dispatched plan, so that there is something to show at once.</summary>
    private static Draft FirstDraft(OpenedShop opened, Draft? before)
    {
        var plan = SolverFor(opened.Shop, Solver.Builder().StopAfterIterations(0)).Build().Solve(opened.Shop).Chosen;
        return new Draft(opened, plan, $"Opened {opened.Name}", before);
    }

    private Draft Change(Func<Draft, Draft> change)
    {
        lock (_changing)
            return Current = _search is null ? change(Current) : throw new InvalidInputException("A search is running. Stop it first.");
    }
}
