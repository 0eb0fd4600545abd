namespace JsspMopso;

/// <summary>A reusable copy of a schedule and its values.</summary>
internal sealed class Snapshot(Shop shop, int objectiveCount)
{
    private readonly int[] _options = [.. Enumerable.Range(0, shop.Operations.Length)];
    private readonly long[] _ends = new long[shop.Operations.Length];
    private readonly int[] _held = new int[shop.SeatCount];
    private readonly Bookings _bookings = Bookings.For(shop);

    public long[] Values { get; } = new long[objectiveCount];

    /// <inheritdoc cref="Requirements.Excess"/>
    public double Excess { get; private set; }

    public ScheduleView View => new(shop, _options, _ends, _held, _bookings, successors: null);

    public void Take(ScheduleView schedule, ReadOnlySpan<long> values, double excess = 0)
    {
        // With no choices, operation i always has option i.
        if (shop.Options.Length > _options.Length)
            schedule.Options.AsSpan(0, _options.Length).CopyTo(_options);
        schedule.Ends.AsSpan(0, _ends.Length).CopyTo(_ends);
        schedule.Held.AsSpan().CopyTo(_held);
        schedule.Bookings.CopyTo(_bookings);
        values.CopyTo(Values);
        Excess = excess;
    }

    public Solution ToSolution(Evaluator evaluator) =>
        new(View.ToSchedule(mayIdle: evaluator.NeedsHolds), evaluator.Objectives, [.. Values]) { Requirements = evaluator.Requirements, Excess = Excess };
}
