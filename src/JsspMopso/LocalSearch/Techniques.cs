namespace JsspMopso;

/// <summary>The searches that need every objective aimed at to be a maximum over jobs.</summary>
internal enum Descent
{
    None,
    Tabu,
    PairSearch,
    Packing,
    JobInsertion,
}

/// <summary>The one place that decides which techniques a shop and its objectives get. Immutable.</summary>
/// <remarks>These are choices of what pays: by size, by how much time the rules can waste, and by which orders there are to change.</remarks>
internal sealed class Techniques
{
    // A window must hold several operations of each machine to leave them any room to move.
    private const int NarrowestTabuWindow = 800, TabuWindowPerMachine = 12, FewestTabuWindows = 3;
    private const int NarrowestAnnealingWindow = 150, AnnealingWindowPerMachine = 10;

    // Below this size, local search soon does all that reconciling could.
    private const int FewestOperationsToReconcile = 400;
    private const int JobsPerMachineWhenCrowded = 3;

    // Between these sizes, timing every move in full gives way to windows.
    private const double FewestOperationsForWindows = 50, MostOperationsWithoutWindows = 1000;

    // Ordering pairs looks at them all at each step, packing times the whole shop, and inserting jobs keeps a row of machines for each.
    private const int MostOperationsToPair = 500, MostOperationsToPack = 2000, MostInsertionCells = 2_000_000;

    // A sweep keeps a time for each operation and job, so beyond these windows do better.
    private const int MostOperationsToSweep = 2500, MostJobsToSweep = 128;

    // A trial in a window costs about as much as timing this many operations after a move.
    private const double OperationsPerWindowTrial = 300;

    // Putting an operation between two others can save a setup, though it lies on no critical path. Only annealing tries that.
    private const double AnnealingShareWhenRough = 0.25;

    // As a share of the mean duration, and of the working week. From here on setups, and unequal calendars, count in full.
    private const double RoughSetups = 0.1, RoughCalendars = 0.1;

    // A long flight to an end fills the gaps that it passes, but a flight to a gap does nothing for the ends.
    private const double EndShareOfFewFlights = 0.6;

    // Where a sum meets a maximum, one end lies far from the rest. Choices of machines give fronts so long that the ends can have little.
    private const double EndShareOfMixedFronts = 0.4, EndShareOfLongFronts = 0.03;

    // Dispatching by cost looks at every job for each operation.
    private const long MostCostComparisons = 10_000_000;

    public Techniques(Shop shop, Evaluator evaluator)
    {
        int operations = shop.Outset.OpenCount, machines = shop.Machines.Length;
        bool losesTime = shop.HasSetups || shop.HasAlternatives || shop.HasCalendars || shop.HasTies;
        bool hasSideOrders = shop.HasNeeds || shop.HasGroups;
        double size = Math.Log(Math.Max(1, operations) / FewestOperationsForWindows) / Math.Log(MostOperationsWithoutWindows / FewestOperationsForWindows);
        WindowShare = shop.SameOrder ? 0 : Math.Clamp(losesTime || hasSideOrders ? 2 * size : 4 * size - 3, 0, 1);
        WindowSpeedUp = Math.Max(1, operations / OperationsPerWindowTrial);

        // Packing changes one option at a time, where windows can let two operations trade their machines and crews.
        double shareOfCrews = shop.Options.Any(option => option.HasTwin) && WindowShare > 0.5 ? 1 : 0;

        // Tabu search sees one critical path. Where the rules waste much time, most of what can be gained lies beside it.
        (Descent, AnnealingShareOfMaxima) = shop switch
        {
            _ when evaluator.ChangesIndex >= 0 => (Descent.None, 1),
            { SameOrder: true } when hasSideOrders || shop.HasAssemblies || shop.HasFrozenWork || (long)shop.Jobs.Length * machines > MostInsertionCells => (Descent.None, 1),
            { SameOrder: true } => (Descent.JobInsertion, shop.HasAlternatives ? 0.5 : size < 0 ? AnnealingShareWhenRough : 0),
            _ when !hasSideOrders => (Descent.Tabu, Roughness(shop) * Math.Clamp(2 * size - 0.5, AnnealingShareWhenRough, 1)),
            { HasCalendars: true } or { HasSetups: true } or { HasFrozenWork: true } => (Descent.Tabu, 1),
            { HasNeeds: false, HasAlternatives: false } when operations <= MostOperationsToPair => (Descent.PairSearch, PackingBlindness(shop, size)),
            _ => operations <= MostOperationsToPack ? (Descent.Packing, Math.Max(PackingBlindness(shop, size), shareOfCrews)) : (Descent.Tabu, 1),
        };
        AnnealingShare = evaluator.AllAreMaxima ? AnnealingShareOfMaxima : 1;
        AnnealsLists = hasSideOrders || shop.SameOrder;
        bool isPlain = shop is { HasPlainTiming: true, SameOrder: false, HasGroups: false };
        bool isSweptSoon = operations <= MostOperationsToSweep && (!evaluator.HasSums || shop.Jobs.Length <= MostJobsToSweep);
        bool canSweep = isPlain && isSweptSoon && !evaluator.AllAreMaxima && evaluator.RiseEvenly;
        SweepShare = canSweep ? Math.Clamp(4 * size + 1, 0, 1) : 0;
        MixesJobs = SweepShare > 0 && evaluator.HasSums;
        FinishesWithTabuSearch = evaluator.AllAreMaxima && Descent == Descent.Tabu && MostlyAnneals;

        int tabuWidth = Math.Max(NarrowestTabuWindow, TabuWindowPerMachine * machines);
        TabuWindow = operations > FewestTabuWindows * tabuWidth ? tabuWidth : null;

        // A change costs the same however far it reaches, so a replan needs room for long moves.
        CountsChanges = evaluator.ChangesIndex >= 0;
        AnnealingWindow = Math.Max(NarrowestAnnealingWindow, AnnealingWindowPerMachine * machines) * (CountsChanges ? 2 : 1);
        EndShare = this switch
        {
            _ when evaluator.Objectives.Length == 1 || CountsChanges => 0,
            { MostlySweeps: true, MixesJobs: false } => EndShareOfLongFronts,
            { MostlySweeps: false, MostlyAnneals: true, WindowShare: > 0.5 } => EndShareOfFewFlights,
            _ => evaluator.AllAreMaxima ? 0 : EndShareOfMixedFronts,
        };

        DispatchesByCost = (long)shop.Options.Length * shop.Jobs.Length <= MostCostComparisons;
        DispatchesBySlack = losesTime;
        ReconcilesStarts = operations >= FewestOperationsToReconcile;
        bool isCrowded = shop.Jobs.Length >= JobsPerMachineWhenCrowded * machines;
        ReconcilingShare = isCrowded && evaluator.AllAreMaxima && Descent == Descent.Tabu && TabuWindow is null && !MostlyAnneals && evaluator.Objectives.Length > 1 ? 0.5 : 0;
    }

    /// <summary>The search of the flights that do not anneal.</summary>
    public Descent Descent { get; }

    /// <summary>Whether annealing outside windows moves a list. The graph's moves would leave groups, crews and the order of jobs as they are.</summary>
    public bool AnnealsLists { get; }

    /// <summary>The share of flights that anneal.</summary>
    public double AnnealingShare { get; }

    /// <summary>The same among the flights that aim at maxima alone, as those to one end of a mixed front do.</summary>
    public double AnnealingShareOfMaxima { get; }

    public bool MostlyAnneals => AnnealingShare > 0.5;

    /// <summary>Whether a short tabu search follows annealing, to shorten the one path that decides a maximum.</summary>
    public bool FinishesWithTabuSearch { get; }

    /// <summary>The share of annealing that is done in sweeps.</summary>
    public double SweepShare { get; }

    public bool MostlySweeps => SweepShare > 0.5;

    /// <summary>Whether a particle takes whole jobs from its guides, rather than a mean of their times.</summary>
    public bool MixesJobs { get; }

    /// <summary>The share of the other annealing that is done in windows, against prices. The rest evaluates every move in full.</summary>
    public double WindowShare { get; }

    /// <summary>How many trials in a window take the time of one that is evaluated in full.</summary>
    public double WindowSpeedUp { get; }

    /// <summary>The operations in one window of annealing.</summary>
    public int AnnealingWindow { get; }

    /// <summary>The operations in one window of tabu search, or null if the shop is small enough to be searched whole.</summary>
    public int? TabuWindow { get; }

    /// <summary>Whether changes against a previous plan count. Its front is long, and is filled from that plan outwards by many short flights.</summary>
    public bool CountsChanges { get; }

    /// <summary>The share of flights that aim at one objective alone.</summary>
    public double EndShare { get; }

    /// <summary>Whether the first starts mind setups, slow machines and calendars. Without those they would only repeat the classic rules.</summary>
    public bool DispatchesBySlack { get; }

    /// <summary>Whether each objective of choices gets a start that minds nothing else.</summary>
    public bool DispatchesByCost { get; }

    public bool ReconcilesStarts { get; }

    /// <summary>The share of tabu searches that reconcile first.</summary>
    /// <remarks>In a crowded shop, meeting due dates means moving whole jobs past many others, which tabu search does only step by step.</remarks>
    public double ReconcilingShare { get; }

    /// <summary>Packing keeps each operation with its peers, so unlike resources need annealing too. So do tiny shops, to be solved exactly.</summary>
    private static double PackingBlindness(Shop shop, double size) =>
        size < -0.25 || shop.Options.Any(option => option.Needs.Any(need => !need.SequenceEqual(need[0].Peers))) ? 0.5 : 0;

    /// <summary>From 0 to 1: how much time setups and unequal calendars can waste.</summary>
    private static double Roughness(Shop shop)
    {
        double setups = shop.Machines.Average(machine => (double)(machine.SetupTable?.Longest ?? 0)) / shop.MeanDuration;
        var likely = LikelyTime.Of(shop);
        double[] hours = [.. shop.Machines.Where(machine => machine.Options.Length > 0).Select(machine => machine.WorkingShare(likely))];
        double usual = hours.Average(), inequality = hours.Average(share => Math.Abs(share - usual)) / usual;
        return Math.Min(1, setups / RoughSetups + inequality / RoughCalendars);
    }
}
