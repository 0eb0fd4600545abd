namespace JsspMopso;

/// <summary>Keeps the best solutions of a run. The swarm's guides and the returned front are drawn from it.</summary>
/// <remarks>One is made per run and is called by one thread at a time, in an order that the seed fixes.</remarks>
public interface IArchive
{
    /// <summary>The solutions kept. It must not be empty once one has been offered.</summary>
    IReadOnlyList<Solution> Members { get; }

    /// <summary>Whether it puts hard rules before values, as <see cref="Solution.Covers"/> does. If not, no solution that breaks more than it must is offered to it.</summary>
    bool RanksBreaches => false;

    /// <summary>Considers a solution: each particle's result, and each schedule met on the way there that no member covered.</summary>
    /// <returns>Whether the archive gained a point that it did not have.</returns>
    bool Offer(Solution solution);

    /// <summary>A member for a particle to follow, and to search beside. By default each is as likely as any other.</summary>
    Solution PickGuide(Random random) => Members[random.Next(Members.Count)];
}
