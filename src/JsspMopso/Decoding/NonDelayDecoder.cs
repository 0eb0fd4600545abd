namespace JsspMopso;

/// <summary>Builds schedules in which no machine idles while work waits for it. They are good on average, but may miss the optimum.</summary>
/// <param name="shop">The shop whose positions it will decode.</param>
public sealed class NonDelayDecoder(Shop shop) : IDecoder
{
    private readonly ConflictResolver _resolver = new(shop, mayIdle: false);

    /// <inheritdoc/>
    public void Decode(Position position, ScheduleDraft draft) => _resolver.Decode(position, draft);
}
