using System.Globalization;

namespace JsspMopso;

internal static class GraphChart
{
    private const double Left = 150, Top = 60, Across = 130, Down = 90, Radius = 27;

    public static string Draw(Schedule schedule)
    {
        var shop = schedule.Shop;
        var svg = new Svg($"Disjunctive graph {shop.Name}".Trim(), Left + Across * shop.Jobs.Max(job => job.Operations.Length), Top + Down * shop.Jobs.Length);
        var path = schedule.CriticalPath().Select(scheduled => scheduled.Operation).ToList();
        var critical = path.Zip(path.Skip(1)).ToHashSet();

        var routes = shop.Jobs.Select(new ScheduleAnalysis(schedule).AsRun).SelectMany(route => route.Zip(route.Skip(1)));
        var crews = shop.Resources.Select(schedule.WorkOf).SelectMany(work => work.Zip(work.Skip(1), (before, after) => (before.Operation, after.Operation)));
        var waits = shop.Operations.SelectMany(operation => operation.After, (later, earlier) => (earlier, later));
        foreach (var (before, after) in routes.Concat(waits).Concat(crews).Distinct())
            DrawArc(svg, before, after, critical, machine: null);
        foreach (var work in shop.Machines.Select(schedule.On))
        {
            foreach (var (before, after) in work.Zip(work.Skip(1)))
                DrawArc(svg, before.Operation, after.Operation, critical, before.Machine);
        }

        foreach (var job in shop.Jobs)
            svg.Text(Left - Radius - 10, Top + Down * job.Index + 4, Svg.Fit(job.Name, Left - Radius - 12), "end");
        foreach (var scheduled in schedule.Operations)
        {
            var (x, y) = Centre(scheduled.Operation);
            svg.Circle(x, y, Radius, Svg.Colour(scheduled.Machine.Index)).With("stroke", Svg.Ink).Titled($"{scheduled.Operation.Job} on {scheduled.Machine}");
            svg.Text(x, y - 2, Svg.Fit(scheduled.Machine.Name, 2 * Radius));
            svg.Text(x, y + 13, shop.Unit.FromTicks(scheduled.Option.Duration).ToString("0.##", CultureInfo.InvariantCulture));
        }
        return svg.ToString();
    }

    private static (double X, double Y) Centre(Operation operation) => (Left + Across * operation.Step, Top + Down * operation.Job.Index);

    // Arcs that leave a route's line bow, and a machine's take its hue, so that they can be followed past the nodes and routes in between.
    private static void DrawArc(Svg svg, Operation from, Operation to, HashSet<(Operation, Operation)> critical, Machine? machine)
    {
        var (start, end) = (Centre(from), Centre(to));
        double bow = machine is not null || to != from.Next ? 80 / double.Hypot(end.X - start.X, end.Y - start.Y) : 0;
        (double X, double Y) control = ((start.X + end.X) / 2 + bow * (end.Y - start.Y), (start.Y + end.Y) / 2 - bow * (end.X - start.X));
        string OnRim((double X, double Y) centre)
        {
            double share = Radius / double.Hypot(control.X - centre.X, control.Y - centre.Y);
            return $"{Svg.Number(centre.X + share * (control.X - centre.X))} {Svg.Number(centre.Y + share * (control.Y - centre.Y))}";
        }

        svg.Add("path").With("d", $"M{OnRim(start)}Q{Svg.Number(control.X)} {Svg.Number(control.Y)} {OnRim(end)}").With("fill", "none").With("marker-end", Svg.Arrow)
            .With("stroke", machine is null ? Svg.Ink : Svg.Colour(machine.Index, lightness: 38))
            .With("stroke-width", critical.Contains((from, to)) ? 3 : 1.2).With("stroke-dasharray", machine is null ? "none" : "6 4");
    }
}
