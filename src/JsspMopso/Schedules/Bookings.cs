using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>A setter's time for one setup. The default stands for none.</summary>
/// <param name="Setter">The resource's index.</param>
/// <param name="Option">The index of the option that is set up for.</param>
/// <param name="Start">The first tick of work.</param>
/// <param name="End">The tick after the last.</param>
/// <param name="Work">The working time.</param>
internal readonly record struct SetterBooking(int Setter, int Option, long Start, long End, long Work)
{
    /// <summary>How long before its start the machine was free when it was made. It need not look for an earlier time until that is sooner.</summary>
    public long Lead { get; init; }

    public bool IsMade => Work > 0;
}

/// <summary>What a schedule holds that its ends do not tell. Each list is by operation, and is empty in a shop that has no use for it.</summary>
/// <param name="LoadLengths">For work in an oven, the working time of its load.</param>
/// <param name="Setups">For work whose setup has a setter, who that is and when.</param>
internal sealed record Bookings(long[] LoadLengths, SetterBooking[] Setups)
{
    private static readonly Bookings s_none = new([], []);

    public static Bookings For(Shop shop) => shop.HasOvens || shop.HasSetters
        ? new(new long[shop.HasOvens ? shop.Operations.Length : 0], new SetterBooking[shop.HasSetters ? shop.Operations.Length : 0])
        : s_none;

    public Bookings Copy() => ReferenceEquals(this, s_none) ? this : new([.. LoadLengths], [.. Setups]);

    /// <summary>A copy in which each load's setup stands with the step that is listed first, whichever led it in the search.</summary>
    public Bookings InShopsOrder(ScheduleView schedule)
    {
        var (copy, ends, firsts) = (Copy(), schedule.Ends, new Dictionary<(int Oven, long End), int>());
        for (int operation = 0; operation < Math.Min(Setups.Length, LoadLengths.Length); operation++)
        {
            if (schedule.OptionOf(operation) is not { IsInOven: true } leader
                || firsts.TryAdd((leader.MachineIndex, ends[operation]), operation) || !Setups[operation].IsMade)
                continue;
            var first = schedule.OptionOf(firsts[(leader.MachineIndex, ends[operation])]);
            (copy.Setups[operation], copy.Setups[first.OperationIndex]) = (default, Setups[operation] with { Option = first.Index });
        }
        return copy;
    }

    public void CopyTo(Bookings other)
    {
        LoadLengths.AsSpan().CopyTo(other.LoadLengths);
        Setups.AsSpan().CopyTo(other.Setups);
    }

    /// <summary>The working time from an open operation's start to its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LengthOf(MachineOption option) => option.IsInOven ? LoadLengths[option.OperationIndex] : option.Duration;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SetterBooking SetupOf(int operation) => Setups.Length > 0 ? Setups[operation] : default;
}
