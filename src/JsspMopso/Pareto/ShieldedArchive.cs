namespace JsspMopso;

/// <summary>Keeps breaches from a user's archive, which may compare values alone and would then prefer them to feasible solutions.</summary>
/// <param name="users">The user's archive.</param>
/// <param name="nearest">Stands in for it until the first solution that keeps the hard rules.</param>
internal sealed class ShieldedArchive(IArchive users, ParetoArchive nearest) : IArchive
{
    private IArchive _active = nearest;

    public IReadOnlyList<Solution> Members => _active.Members;

    public bool Offer(Solution solution)
    {
        if (solution.Excess > 0)
            return _active != users && _active.Offer(solution);
        _active = users;
        bool gained = users.Offer(solution);
        return users.Members.Count > 0 ? gained : throw PlugInFault.Of(users, "kept none of the solutions that it was offered");
    }

    public Solution PickGuide(Random random) => _active.PickGuide(random);
}
