namespace JsspMopso;

/// <summary>The one place that decides which techniques a shop and its objectives get. Immutable.</summary>
/// <remarks>Every technique works under every rule, so these are choices of what pays, by size and by how much time the rules can waste.</remarks>
internal sealed class Techniques
{
    // A window must hold several operations of each machine to leave them any room to move.
    private const int NarrowestTabuWindow = 800, TabuWindowPerMachine = 12, FewestTabuWindows = 3;
    private const int NarrowestAnnealingWindow = 150, AnnealingWindowPerMachine = 10;

    // Below this size, local search soon does all that reconciling could.
    private const int FewestOperationsToReconcile = 1000;
    private const int JobsPerMachineWhenCrowded = 3;

    // Between these sizes, timing every move in full gives way to windows.
    private const double FewestOperationsForWindows = 50, MostOperationsWithoutWindows = 1000;

    // A trial in a window costs about as much as timing this many operations after a move.
    private const double OperationsPerWindowTrial = 300;

    // Putting an operation between two others can save a setup, though it lies on no critical path. Only annealing tries that.
    private const double AnnealingShareWhenRough = 0.25;

    // As a share of the mean duration, and of the working week. From here on setups, and unequal calendars, count in full.
    private const double RoughSetups = 0.1, RoughCalendars = 0.1;

    public Techniques(Shop shop, Evaluator evaluator)
    {
        int operations = shop.Outset.OpenCount, machines = shop.Machines.Length;
        bool losesTime = shop.HasSetups || shop.HasAlternatives || shop.HasCalendars;
        double size = Math.Log(Math.Max(1, operations) / FewestOperationsForWindows) / Math.Log(MostOperationsWithoutWindows / FewestOperationsForWindows);
        WindowShare = Math.Clamp(losesTime ? 2 * size : 4 * size - 3, 0, 1);
        WindowSpeedUp = Math.Max(1, operations / OperationsPerWindowTrial);

        // Tabu search sees one critical path. Where the rules waste much time, most of what can be gained lies beside it.
        AnnealingShare = evaluator.AllAreMaxima ? Roughness(shop) * Math.Clamp(2 * size - 0.5, AnnealingShareWhenRough, 1) : 1;
        FinishesWithTabuSearch = evaluator.AllAreMaxima && MostlyAnneals;

        int tabuWidth = Math.Max(NarrowestTabuWindow, TabuWindowPerMachine * machines);
        TabuWindow = operations > FewestTabuWindows * tabuWidth ? tabuWidth : null;
        AnnealingWindow = Math.Max(NarrowestAnnealingWindow, AnnealingWindowPerMachine * machines);

        DispatchesBySlack = losesTime;
        ReconcilesStarts = operations >= FewestOperationsToReconcile;
        bool isCrowded = shop.Jobs.Length >= JobsPerMachineWhenCrowded * machines;
        ReconcilingShare = isCrowded && TabuWindow is null && !MostlyAnneals && evaluator.Objectives.Length > 1 ? 0.5 : 0;
    }

    /// <summary>The share of flights that anneal. The rest use tabu search, which needs every objective to be a maximum.</summary>
    public double AnnealingShare { get; }

    public bool MostlyAnneals => AnnealingShare > 0.5;

    /// <summary>Whether a short tabu search follows annealing, to shorten the one path that decides a maximum.</summary>
    public bool FinishesWithTabuSearch { get; }

    /// <summary>The share of annealing that is done in windows, against prices. The rest evaluates every move in full.</summary>
    public double WindowShare { get; }

    /// <summary>How many trials in a window take the time of one that is evaluated in full.</summary>
    public double WindowSpeedUp { get; }

    /// <summary>The operations in one window of annealing.</summary>
    public int AnnealingWindow { get; }

    /// <summary>The operations in one window of tabu search, or null if the shop is small enough to be searched whole.</summary>
    public int? TabuWindow { get; }

    /// <summary>Whether the first starts mind setups, slow machines and calendars. Without those they would only repeat the classic rules.</summary>
    public bool DispatchesBySlack { get; }

    public bool ReconcilesStarts { get; }

    /// <summary>The share of tabu searches that reconcile first.</summary>
    /// <remarks>In a crowded shop, meeting due dates means moving whole jobs past many others, which tabu search does only step by step.</remarks>
    public double ReconcilingShare { get; }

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
