namespace JsspMopso;

/// <summary>Giffler and Thompson's decoder, which builds active schedules.</summary>
/// <remarks>
/// It finds the earliest possible finish among the jobs' next operations. Of those that could start on that machine before
/// then, it places the most preferred.
/// </remarks>
/// <param name="shop">The shop whose positions it will decode.</param>
public sealed class GifflerThompsonDecoder(Shop shop) : IDecoder
{
    private readonly ConflictResolver _resolver = new(shop, mayIdle: true);

    /// <inheritdoc/>
    public void Decode(Position position, ScheduleDraft draft) => _resolver.Decode(position, draft);
}
