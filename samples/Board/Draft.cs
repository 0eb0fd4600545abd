using JsspMopso;

namespace Board;

/// <summary>A plan, what was done to get it, and the draft before it. Plans are immutable, so that is all that undo needs.</summary>
internal sealed record Draft(OpenedShop Source, Solution Plan, string Action, Draft? Before)
{
    /// <summary>A request names the draft that it was made on, as another tab may have changed the plan since.</summary>
    public Guid Id { get; } = Guid.NewGuid();

    public Shop Shop => Plan.Schedule.Shop;

    public Draft Then(string action, Solution plan) => new(Source, plan, action, this);

    public Draft Then(string action, Schedule schedule) => Then(action, new Solution(schedule, Plan.Objectives));

    public SolveResult AsResult() => new([Plan], StopReason.Cancelled, TimeSpan.Zero);

    public Operation Step(Guid draft, int index) => draft == Id && index >= 0 && index < Shop.Operations.Length
        ? Shop.Operations[index]
        : throw new InvalidInputException("The plan has changed since this page showed it. Load the page again.");
}

/// <summary>Where the chart says that a bar has been dragged to.</summary>
internal sealed record Move(Guid Draft, int Step, string Machine, long Start, string[]? With);

/// <summary>What to pin of a step: its machine, its time, its order, or nothing.</summary>
internal sealed record Pinning(Guid Draft, int Step, string What);
