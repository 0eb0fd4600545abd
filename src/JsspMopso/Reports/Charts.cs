namespace JsspMopso;

/// <summary>Draws charts as stand-alone SVG documents. Names from the shop are always written as text.</summary>
public static class Charts
{
    /// <summary>A Gantt chart, with late jobs hatched and the critical path outlined.</summary>
    public static string Gantt(Schedule schedule, GanttRows rows = GanttRows.Machines) => new GanttChart(schedule, rows).Draw();

    /// <summary>The front in two of its objectives, by default the first two. The chosen solution, if any, is ringed.</summary>
    /// <remarks>A result with one objective is plotted against itself.</remarks>
    public static string ParetoPlot(SolveResult result, IObjective? across = null, IObjective? up = null) =>
        ParetoChart.Draw(result, across ?? result.Objectives[0], up ?? result.Objectives[Math.Min(1, result.Objectives.Length - 1)]);

    /// <summary>The disjunctive graph as the schedule orients it: solid arcs along routes, dashed ones along machines, and the critical path in bold.</summary>
    public static string DisjunctiveGraph(Schedule schedule) => GraphChart.Draw(schedule);
}
