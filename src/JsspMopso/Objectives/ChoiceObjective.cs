namespace JsspMopso;

internal sealed class ChoiceObjective(string name, Func<MachineOption, long> cost, long setupCost = 0, bool isTime = true) : IChoiceObjective
{
    public string Name => name;

    public bool IsTime => isTime;

    public long SetupCost => setupCost;

    public long Cost(MachineOption choice) => cost(choice);

    public void Validate(Shop shop)
    {
        if (shop.Operations.Sum(operation => (decimal)operation.Options.Max(cost)) > TimeRange.MaxTime)
            throw new InvalidInputException($"{Name} could pass 10^17 in this shop. Use a larger unit.");
    }

    public override string ToString() => Name;
}
