using JsspMopso;

namespace Tariff;

/// <summary>What a machine's power costs, in a shop whose ticks are hours from midnight.</summary>
internal sealed class EnergyCost(Machine machine, long[] centsByHour) : IObjective
{
    public string Name => "energy-cost";

    public bool LaterCanBeBetter => true;

    public long Evaluate(ScheduleView schedule)
    {
        long cents = 0;
        foreach (var option in schedule.On(machine))
        {
            var work = schedule[option.Operation];
            for (long hour = work.Start; hour < work.End; hour++)
                cents += centsByHour[hour % 24];
        }
        return cents;
    }
}
