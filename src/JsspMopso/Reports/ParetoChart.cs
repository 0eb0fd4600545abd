namespace JsspMopso;

internal static class ParetoChart
{
    private const double Width = 640, Height = 440, Left = 90, Right = 610, Top = 20, Bottom = 385;

    public static string Draw(SolveResult result, IObjective across, IObjective up)
    {
        var svg = new Svg($"Pareto front {result.Shop.Name}".Trim(), Width, Height);
        var (x, y) = (AxisOf(result, across, Left, Right), AxisOf(result, up, Bottom, Top));
        var (acrossUnit, upUnit) = (Objective.UnitOf(across, result.Shop), Objective.UnitOf(up, result.Shop));
        foreach (var (place, label) in x.Marks(acrossUnit))
        {
            svg.Line(place, Top, place, Bottom, Svg.Faint);
            svg.Text(place, Bottom + 18, label);
        }
        foreach (var (place, label) in y.Marks(upUnit))
        {
            svg.Line(Left, place, Right, place, Svg.Faint);
            svg.Text(Left - 8, place + 4, label, "end");
        }
        svg.Text((Left + Right) / 2, Height - 12, acrossUnit.Label(across.Name));
        svg.Text(-(Top + Bottom) / 2, 18, upUnit.Label(up.Name)).With("transform", "rotate(-90)");

        foreach (var (index, solution) in result.Front.Index())
        {
            svg.Circle(x[solution[across]], y[solution[up]], 5, "#1f5fa8").Titled($"Schedule {index + 1}");
            if (solution == result.Choice?.Solution)
                svg.Circle(x[solution[across]], y[solution[up]], 10, "none").With("stroke", Svg.Ink).With("stroke-width", 2);
        }
        return svg.ToString();
    }

    private static Axis AxisOf(SolveResult result, IObjective objective, double from, double to)
    {
        double least = result.Front.Min(solution => solution[objective]), greatest = result.Front.Max(solution => solution[objective]);
        double margin = Math.Max(0.5, 0.06 * (greatest - least));
        return new Axis(least - margin, greatest + margin, from, to);
    }
}
