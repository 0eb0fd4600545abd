namespace JsspMopso;

/// <summary>An objective that counts the operations changed against <see cref="Shop.PreviousPlan"/>, which a move can tell from its neighbours.</summary>
internal interface IChangeObjective : IObjective;

internal sealed class ChangeObjective : IChangeObjective
{
    public string Name => "changed-operations";

    public long Evaluate(ScheduleView schedule) => schedule.Shop.Previous is { } previous ? ScheduleChanges.Count(previous, schedule, changed: null) : 0;

    public void Validate(Shop shop)
    {
        if (shop.Previous is null)
            throw new InvalidInputException($"{Name} needs the plan that is being replaced. Use the shop that a replan builds, or saves with --save-shop.");
    }

    public long? LowerBound(Shop shop) => 0;

    public override string ToString() => Name;
}
