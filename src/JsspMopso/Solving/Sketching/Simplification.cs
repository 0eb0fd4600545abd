namespace JsspMopso;

/// <summary>The kinds of rule that a <see cref="Sketch"/> does without: those that bind little, and those that a simpler one can state.</summary>
/// <remarks>A kind goes whole or stays whole, as it is the last of its rules that keeps a quicker search away.</remarks>
internal sealed class Simplification
{
    // The most time that a light rule can take, as a share of the work.
    private const double LightTime = 0.005;

    // The most operations that a light rule can touch: this share of them, or else a pair.
    private const double LightShare = 0.02, FewOperations = 2;

    private readonly Shop _shop;
    private readonly Station[] _stations;

    public Simplification(Shop shop, ImmutableArray<IObjective> objectives)
    {
        _shop = shop;
        double work = shop.Jobs.Sum(job => (double)job.Work);
        double setups = shop.Operations.Sum(step => step.Options.Max(LongestSetup));
        DropsLostTime = (shop.HasCalendars || shop.HasSetups) && setups <= LightTime * work && BreaksAreLight();
        DropsGroups = shop.HasGroups && AreFew(shop.Operations.Count(step => step.GroupMates.Length > 1));

        var stations = shop.HasNeeds ? new Stations(shop, ignoresLostTime: DropsLostTime) : null;
        bool hasEnoughCrews = shop.Resources.Count(resource => DropsLostTime || resource.Hours.Calendar is null) >= shop.Machines.Length;
        bool FindsAnotherCrew(Operation step) => hasEnoughCrews && step.Options.Any(option => option.HasTwin);
        DropsNeeds = stations is not null && AreFew(shop.Operations.Count(step => stations.CanBeHeldUp(step) && !FindsAnotherCrew(step)));
        _stations = [.. shop.Machines.Select(machine => DropsNeeds ? stations!.Of(machine) : new Station(machine, machine.Hours))];

        var joined = shop.HasAssemblies && !shop.SameOrder ? Parts.Joined(shop, objectives) : null;
        JoinsParts = joined is not null;
        Routes = joined ?? [.. shop.Jobs.Select(job => new[] { job })];

        // Waits cost a search nothing unless they are all that keeps its timing from being plain.
        double waits = shop.Operations.Sum(step => (double)step.WaitAfter);
        bool losesTime = !DropsLostTime && (shop.HasCalendars || shop.HasSetups);
        bool hasTies = (shop.HasNeeds && !DropsNeeds) || (shop.HasAssemblies && !JoinsParts) || shop.HasOwnReleases
            || shop.HasOverlaps || shop.HasLatestEnds;
        DropsWaits = waits > 0 && waits <= LightTime * work && !losesTime && !hasTies;
    }

    /// <summary>Whether calendars and setups go.</summary>
    public bool DropsLostTime { get; }

    public bool DropsWaits { get; }

    /// <summary>Whether the steps of each group run as they are listed.</summary>
    public bool DropsGroups { get; }

    public bool DropsNeeds { get; }

    public bool JoinsParts { get; }

    public bool SavesAnything => DropsLostTime || DropsWaits || DropsGroups || DropsNeeds || JoinsParts;

    /// <summary>By job of the sketch, the real jobs that it is made of, from first to last.</summary>
    public Job[][] Routes { get; }

    public Station StationOf(Machine machine) => _stations[machine.Index];

    private static double LongestSetup(MachineOption option) =>
        option.Operation.Family is null ? option.Setup : option.Machine.SetupTable?.LongestGap ?? 0;

    private bool AreFew(int operations) => operations <= Math.Max(FewOperations, LightShare * _shop.Operations.Length);

    private bool BreaksAreLight()
    {
        // A good plan is seldom twice as long as the heaviest load or the longest route.
        long length = Math.Max(_shop.QuickestLoads().Max(), _shop.Jobs.Max(job => job.Work));
        long end = Math.Min(_shop.Horizon, Math.Max(_shop.Beginning, _shop.LastRelease) + 2 * length);
        return _shop.AllHours.All(hours => hours.Calendar is not { } calendar
            || end - _shop.Beginning - Timing.WorkBetween(_shop.Beginning, end, calendar) <= LightTime * length);
    }
}
