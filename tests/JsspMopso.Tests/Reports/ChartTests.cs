using System.Xml.Linq;

namespace JsspMopso.Tests;

public class ChartTests
{
    [Fact]
    public void NamesStayText()
    {
        string[] names = ["</svg><script>", "=1+1", "A & \"B\""];
        var builder = Shop.Builder().Named("<b>\u0001");
        foreach (string name in names)
            builder.Job(name, job => job.On(name, 3));
        var schedule = Dispatcher.Dispatch(builder.Build(), DispatchRule.EarliestDueDate);

        Assert.All([Charts.Gantt(schedule), Charts.Gantt(schedule, GanttRows.Jobs), Charts.DisjunctiveGraph(schedule)], svg =>
        {
            Assert.Empty(Elements(svg, "script"));
            Assert.All(names, name => Assert.Contains(Elements(svg, "title"), title => title.Value.Contains(name, StringComparison.Ordinal)));
        });
    }

    [SeededProperty(MaxTest = 50)]
    public void TheGanttChartHasABarForEachOperationAndOutlinesTheCriticalOnes(AnyShop any)
    {
        var schedule = any.Shop.RandomSchedule(any.NewRandom());

        var bars = Elements(Charts.Gantt(schedule), "rect").Where(rectangle => rectangle.Value.Contains(", step ", StringComparison.Ordinal)).ToList();

        int Rows(ScheduledOperation work) => work.End > work.Start ? 1 + work.Option.Needs.Length : 0;
        Assert.Equal(schedule.Operations.Sum(Rows), bars.Count);
        Assert.Equal(schedule.CriticalPath().Sum(Rows), bars.Count(bar => (double)bar.Attribute("stroke-width")! > 1));
        Assert.All(bars, bar => Assert.InRange((double)bar.Attribute("x")! + (double)bar.Attribute("width")!, 130, 1161));
    }

    [Fact]
    public void ThePlotFallsFromLeftToRight()
    {
        var points = Elements(Charts.ParetoPlot(Examples.TwoGoals.StopAfterIterations(10).Build().Solve(Examples.Workshop)), "circle");

        Assert.Equal(4, points.Length);
        Assert.All(["cx", "cy"], axis => Assert.Equal(points, points.OrderBy(point => (double)point.Attribute(axis)!)));
    }

    [Fact]
    public void TheGraphHasAnArcBetweenEachPairOfNeighbours()
    {
        var arcs = Elements(Charts.DisjunctiveGraph(Dispatcher.Dispatch(Examples.La05, DispatchRule.MostWorkRemaining)), "path").Select(path => (string?)path.Attribute("stroke-dasharray")).ToList();
        Assert.Equal((10 * 4, 5 * 9), (arcs.Count(dashes => dashes == "none"), arcs.Count(dashes => dashes is not (null or "none"))));
    }

    private static XElement[] Elements(string svg, string name) => [.. XDocument.Parse(svg).Descendants().Where(element => element.Name.LocalName == name)];
}
