namespace JsspMopso;

/// <summary>Improves the schedule that a particle's position decoded to.</summary>
/// <remarks>
/// One is made per worker thread and run, so it may keep buffers without locks. For runs to repeat on any number of
/// threads, it must carry nothing from one call to the next and draw only on <see cref="SearchContext.Random"/>.
/// </remarks>
public interface ILocalSearch
{
    /// <summary>Moves operations in the graph, and shows schedules to <see cref="SearchContext.Visit"/>, which keeps the best.</summary>
    void Improve(ScheduleGraph graph, SearchContext context);
}
