using JsspMopso;

namespace Constraint;

/// <summary>No more than so many of some machines may be on at once, as when they share a power supply.</summary>
internal sealed class AtMostAtOnce(int most, IReadOnlyList<Machine> machines) : ITermConstraint
{
    public string Name => $"at most {most} of {string.Join(", ", machines)} at once";

    public void AddTerms(CostTerms terms) => terms.OnUseAbove(most, option => machines.Contains(option.Machine) ? 1 : 0);
}
