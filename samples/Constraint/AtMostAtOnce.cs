using JsspMopso;

namespace Constraint;

/// <summary>No more than so many of some machines may be on at once, as when they share a power supply.</summary>
internal sealed class AtMostAtOnce(int most, IReadOnlyList<Machine> machines) : IConstraint
{
    private readonly int _mostSteps = machines.Sum(machine => machine.Options.Length);

    public string Name => $"at most {most} of {string.Join(", ", machines)} at once";

    /// <summary>The ticks for which each machine too many is on. That shrinks as a schedule comes nearer, which a count would not.</summary>
    public long Breach(ScheduleView schedule)
    {
        Span<long> starts = stackalloc long[_mostSteps], ends = stackalloc long[_mostSteps];
        int count = 0;
        foreach (var machine in machines)
        {
            foreach (var option in schedule.On(machine))
            {
                var work = schedule[option.Operation];
                (starts[count], ends[count++]) = (work.Start, work.End);
            }
        }
        starts[..count].Sort();
        ends[..count].Sort();

        // With both sorted, a start is one too many until the end that lies so many places before it.
        long breach = 0;
        for (int i = most; i < count; i++)
            breach += Math.Max(0, ends[i - most] - starts[i]);
        return breach;
    }
}
