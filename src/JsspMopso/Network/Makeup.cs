namespace JsspMopso;

/// <summary>How much each kind of thing in a network weighs, from 0 to 1. Engines judge by degrees, so that one more rule changes little. Immutable.</summary>
internal sealed class Makeup
{
    // As a share of the mean duration, and of the working week. From here on setups, and unequal calendars, count in full.
    private const double RoughSetups = 0.1, RoughCalendars = 0.1;

    // Against the heaviest machine's load. Resources that are less busy than this seldom run out.
    private const double LightLoad = 0.5;

    public Makeup(Network network)
    {
        var shop = network.Shop;
        double open = Math.Max(1, network.OpenCount);
        Setups = Math.Min(1, shop.Machines.Average(machine => (double)(machine.SetupTable?.LongestGap ?? 0)) / shop.MeanDuration / RoughSetups);
        UnequalHours = network.Pauses ? Math.Min(1, InequalityOfHours(shop) / RoughCalendars) : 0;
        Flexibility = shop.Flexibility;
        InLine = LikenessOfRoutes(shop);
        Mates = network.HasMates ? network.Open.Count(network.HasMate) / open : 0;
        int tied = network.Arcs.Length + network.Open.Count(operation => network.IsFixed(operation) || network.SeatsOf(operation) > 0);
        Overlaps = network.HasOverlaps ? network.Open.Count(network.Overlaps) / open : 0;
        BackArcs = network.HasBackArcs ? network.Open.Count(network.IsTiedToNext) / open : 0;
        Tied = Math.Min(1, Overlaps + (tied + network.Limits.LatestEnds.Length) / open);
        if (network.SeatCount == 0)
            return;

        Seated = network.Open.Count(operation => network.SeatsOf(operation) > 0) / open;
        CrewChoices = shop.Options.Average(option => option.Needs.Sum(need => need.Length));
        Pools = Math.Clamp((HeaviestPool(shop) / Math.Max(1, shop.QuickestLoads().Max()) - LightLoad) / (1 - LightLoad), 0, 1);
    }

    public double Setups { get; }

    /// <summary>How far the hours of machines and resources differ, so that no one clock suits them all.</summary>
    public double UnequalHours { get; }

    /// <summary>How much time setups and unequal hours can waste.</summary>
    public double Waste => Math.Min(1, Setups + UnequalHours);

    /// <summary>How much the choice of machines matters.</summary>
    public double Flexibility { get; }

    /// <summary>The chance that two jobs on one machine go on to the same one, or both end there.</summary>
    public double InLine { get; }

    public bool IsLine => InLine > 0.5;

    /// <summary>Near 1 in a job shop, and falling to 0 only as nearly all routes become alike.</summary>
    public double OutOfLine => 1 - Math.Pow(InLine, 4);

    /// <summary>The share of the operations that can change places within their jobs.</summary>
    public double Mates { get; }

    /// <summary>The share that hold resources.</summary>
    public double Seated { get; }

    /// <summary>The share that may start before the step ahead of them has ended.</summary>
    public double Overlaps { get; }

    /// <summary>The share that block, or whose job may wait only so long after them.</summary>
    public double BackArcs { get; }

    /// <summary>The share that hold resources, wait for other jobs, overlap, or have fixed places or latest ends.</summary>
    public double Tied { get; }

    /// <summary>How busy the busiest set of resources is that operations choose from.</summary>
    public double Pools { get; }

    /// <summary>Not a share: the mean number of resources to weigh for one option.</summary>
    public double CrewChoices { get; }

    private static double InequalityOfHours(Shop shop)
    {
        var likely = LikelyTime.Of(shop);
        var needed = shop.Options.SelectMany(option => option.Needs).Distinct().SelectMany(need => need).Distinct();
        var hours = shop.Machines.Where(machine => machine.Options.Length > 0).Select(machine => machine.Hours);
        double[] shares = [.. hours.Concat(needed.Select(resource => resource.Hours)).Select(each => each.WorkingShare(likely))];
        double usual = shares.Average();
        return shares.Average(share => Math.Abs(share - usual)) / usual;
    }

    private static double LikenessOfRoutes(Shop shop) => shop.Operations
        .GroupBy(step => step.Options[0].MachineIndex, step => step.Next?.Options[0].MachineIndex ?? -1)
        .Sum(nexts => nexts.CountBy(next => next).Sum(alike => alike.Value * (alike.Value - 1.0)) / Math.Max(1, nexts.Count() - 1))
        / shop.Operations.Length;

    private static double HeaviestPool(Shop shop) => shop.Operations
        .SelectMany(operation => operation.Quickest.Needs.Where(need => need.Length > 1), (operation, need) => (operation, need))
        .GroupBy(use => use.need, use => (double)use.operation.ShortestDuration)
        .Max(work => (double?)work.Sum() / work.Key.Length) ?? 0;
}
