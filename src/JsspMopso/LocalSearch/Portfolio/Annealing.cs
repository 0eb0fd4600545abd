namespace JsspMopso;

/// <summary>Simulated annealing, for any objective under any rule.</summary>
/// <remarks>It follows each move only as far as it reaches, where the objectives declare a form, and else evaluates it in full.</remarks>
public sealed class Annealing : ILocalSearch
{
    private Searches? _searches;

    /// <inheritdoc/>
    public void Improve(ScheduleGraph graph, SearchContext context)
    {
        var stakes = context.Portfolio.ForAnyAim;
        Span<double> shares = stackalloc double[stakes.Length];
        for (int i = 0; i < shares.Length; i++)
            shares[i] = stakes[i].Share;
        _searches = _searches?.Timetable == graph.Timetable ? _searches : new Searches(graph.Timetable);
        _searches.Run(stakes[context.Stream.PickByWeight(shares)].Engine, context.Effort, context);
    }
}
