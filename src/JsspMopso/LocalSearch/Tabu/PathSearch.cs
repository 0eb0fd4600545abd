using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Tabu search on the critical path: first through the whole graph, and then, if that is large, in windows.</summary>
internal sealed class PathSearch : ISearch
{
    // A window must hold several operations of each machine to leave them any room to move.
    private const int NarrowestWindow = 800, WindowPerMachine = 12, FewestWindows = 3;

    // Long enough for the moves that span a whole bottleneck machine, which no window sees.
    private const int PatienceBeforeWindows = 50;

    // New deadlines cost as much as dozens of steps, so they wait until the record is this part of a mean duration ahead.
    private const int DurationsPerDrift = 16;

    private readonly TabuWalk _walk;
    private readonly TabuWindows? _windows;

    public PathSearch(Timetable timetable)
    {
        _walk = new TabuWalk(timetable);
        _windows = WindowFor(timetable.Network) is { } width ? new TabuWindows(_walk, width) : null;
    }

    public static Engine Engine { get; } = new("tabu", Gait.Paths)
    {
        CanSearch = problem => problem.IsAtMaxima && !problem.Network.MovesByJob,
        Merit = _ => 1,
        StepsPerSecond = network => Engine.RetimingsPerSecond(network, WindowFor(network) ?? network.OpenCount) / (1 + 2 * network.Makeup.Tied),
        StepsPerEffort = _ => 2,
        Create = (timetable, _) => new PathSearch(timetable),
    };

    /// <summary>The operations in one window, or null if the network is small enough to be searched whole.</summary>
    public static int? WindowFor(Network network)
    {
        int width = Math.Max(NarrowestWindow, WindowPerMachine * network.MachineCount);
        return network.OpenCount > FewestWindows * width ? width : null;
    }

    public void Improve(SearchContext context, int effort)
    {
        WalkWholeGraph(_walk, context, patience: _windows is null ? effort : Math.Min(effort, PatienceBeforeWindows));
        _windows?.Improve(context, effort);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WalkWholeGraph(TabuWalk walk, SearchContext context, int patience)
    {
        walk.AimAt(context.Aim, context.Evaluator);
        walk.PriceWork(context.Stream);
        walk.Begin(context.Stream);

        // The walk is blind to other forms of objective, so its steps would seldom be new to such a front.
        bool seeksFront = context.Objectives.Length > 1 && context.Evaluator.AllAreMaxima;
        var network = walk.Timetable.Network;
        bool hasHardTimes = network.Limits.HaveTimes;
        for (int fruitless = 0; fruitless < patience && !context.ShouldStop && !(hasHardTimes && walk.Record <= 0); fruitless++)
        {
            long record = walk.Record;
            if (!walk.Step())
                break;
            context.Steps++;
            if (walk.HasGainedOn(record))
                fruitless = 0;
            if (walk.Length >= record && !seeksFront)
                continue;
            context.Offer(walk.Timetable.View);

            // In working time, lengths rank schedules rightly only near the deadlines, so those follow the record.
            // Beside hard times they follow each gain, or the walk would seek as long a lead on those.
            if (hasHardTimes ? walk.Length <= 0 : network.Pauses && walk.Length <= -network.MeanDuration / DurationsPerDrift)
            {
                walk.AimAt(context.Aim, context.Evaluator);
                walk.Measure();
            }
        }
    }
}
