using JsspMopso;

namespace Tariff;

/// <summary>What a machine's power costs, in a shop whose ticks are hours from midnight.</summary>
internal sealed class EnergyCost(Machine machine, long[] centsByHour) : ITermObjective
{
    public string Name => "energy-cost";

    public bool LaterCanBeBetter => true;

    public void AddTerms(CostTerms terms) => terms.OnSteps(work => work.Option.Machine == machine ? CentsFor(work) : 0);

    private long CentsFor(ScheduledOperation work)
    {
        long cents = 0;
        for (long hour = work.Start; hour < work.End; hour++)
            cents += centsByHour[hour % 24];
        return cents;
    }
}
