namespace JsspMopso;

/// <summary>What the ticks of a plan mean, so that it can be carried to a shop that counts otherwise.</summary>
internal readonly record struct TickScale(ShopClock? Clock, TimeUnit Unit)
{
    public static TickScale Of(Shop shop) => new(shop.Clock, shop.Unit);

    /// <param name="shop">The shop.</param>
    /// <param name="plan">A plan in these ticks.</param>
    /// <param name="owner">What the plan is called in a message.</param>
    /// <exception cref="InvalidInputException">The shop has none of its jobs and machines, or counts in another unit.</exception>
    public ImmutableArray<Placement> PlanFor(Shop shop, ImmutableArray<Placement> plan, string owner)
    {
        bool IsKnown(Placement work) => shop.FindJob(work.Job) is not null || shop.FindMachine(work.Machine) is not null;
        if (!plan.IsEmpty && !shop.Jobs.IsEmpty && !plan.Any(IsKnown))
            throw new InvalidInputException($"The {owner} has none of the shop's jobs or machines, so it is not this shop's old plan.");
        if ((Clock is null || shop.Clock is null) && Unit.Name.Length > 0 && shop.Unit.Name.Length > 0 && Unit.Name != shop.Unit.Name)
            throw new InvalidInputException($"The {owner} counts in {Unit.Name}, but the shop in {shop.Unit.Name}.");

        var scale = this;
        return [.. plan.Select(work =>
            work.Converted(time => scale.InTicksOf(shop, time), length => scale.LengthInTicksOf(shop, length)))];
    }

    /// <summary>One of its times in a shop's ticks, to the nearest. Tables may give another start or tick from day to day.</summary>
    public long InTicksOf(Shop shop, long time)
    {
        var (oldTick, newTick) = TicksBeside(shop);
        var shifted = Clock is { } old && shop.Clock is { } clock ? SinceStartOf(time, old, clock) : (Int128)time * oldTick;
        return long.CreateSaturating((2 * shifted + Int128.Sign(shifted) * newTick) / (2 * (Int128)newTick));
    }

    /// <summary>One of its lengths of time in a shop's ticks, rounded up.</summary>
    private long LengthInTicksOf(Shop shop, long length)
    {
        var (oldTick, newTick) = TicksBeside(shop);
        return long.CreateSaturating(((Int128)length * oldTick + newTick - 1) / newTick);
    }

    /// <summary>One clock's time as the time since another's start. Where only one has a zone, their readings are what they share.</summary>
    private static Int128 SinceStartOf(long time, ShopClock old, ShopClock clock)
    {
        var since = (Int128)time * old.Tick.Ticks;
        if (old.Zone is not null && clock.Zone is not null)
            return since + clock.Until(old.ToDateTimeOffset(0)).Ticks;
        bool isDate = since + old.Start.Ticks is var ticks && ticks > TimeSpan.TicksPerDay && ticks < DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay;
        return isDate ? clock.Until(old.ToDateTime(time)).Ticks : since + (old.Start - clock.Start).Ticks;
    }

    /// <summary>The lengths of its tick and of a shop's, in one measure.</summary>
    private (long Old, long New) TicksBeside(Shop shop) => Clock is { } old && shop.Clock is { } clock
        ? (old.Tick.Ticks, clock.Tick.Ticks)
        : (shop.Unit.Ticks, Unit.Name == shop.Unit.Name ? Unit.Ticks : shop.Unit.Ticks);
}
