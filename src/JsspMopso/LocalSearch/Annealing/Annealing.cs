using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Simulated annealing that evaluates every move exactly, so it serves any objective under any rule.</summary>
public sealed class Annealing : ILocalSearch
{
    private const int TrialsPerEffort = 10;
    private const int TrialsPerStage = 64;
    private const double Cooling = 0.5;

    private MoveProposer? _proposer;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(ScheduleGraph graph, SearchContext context)
    {
        if (graph.Order.Count == 0)
            return;
        if (_proposer?.Graph != graph)
            _proposer = ProposerOn(graph);

        var thermostat = default(Thermostat);
        double score = context.Offer(graph.View);
        _proposer.NoteValues(context);

        // A large shop has so many small uphill moves that the same share would melt it.
        double firstShare = Math.Clamp(40.0 / graph.Order.Count, 0.02, 0.2);
        long trials = (long)context.Effort * TrialsPerEffort;
        for (long trial = 0; trial < trials && !context.ShouldStop; trial++)
        {
            if (trial % TrialsPerStage == 0)
                thermostat.AcceptedShare = firstShare * Math.Pow(Cooling, (double)trial / trials);
            if (!_proposer.TryMove(context))
                continue;

            double candidate = context.Step(graph.View);
            if (thermostat.Accepts(candidate - score, context.Stream))
            {
                score = candidate;
                _proposer.NoteValues(context);
            }
            else
            {
                graph.Undo();
            }
        }
    }

    // Written inside Improve, the lambda would allocate on every call.
    private static MoveProposer ProposerOn(ScheduleGraph graph) => Buffers.MakeInTurn(graph.Shop, () => new MoveProposer(graph));
}
