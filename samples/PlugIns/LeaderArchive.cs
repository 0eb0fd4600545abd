using JsspMopso;

namespace PlugIns;

/// <summary>Keeps what the default archive keeps, but mostly guides the swarm to the best in the first objective.</summary>
internal sealed class LeaderArchive(Shop shop) : IArchive
{
    private readonly ParetoArchive _archive = new(shop);

    public IReadOnlyList<Solution> Members => _archive.Members;

    public bool Offer(Solution solution) => _archive.Offer(solution);

    public Solution PickGuide(Random random) =>
        random.Next(4) > 0 ? Members.MinBy(member => member.Values[0])! : Members[random.Next(Members.Count)];
}
