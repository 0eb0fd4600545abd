namespace JsspMopso;

/// <summary>Finds the groups in a route that is not yet part of a shop.</summary>
internal static class Groups
{
    /// <summary>The places of the steps that must wait for one: all later ones, but for those in its group.</summary>
    public static IEnumerable<int> StepsAfter(List<StepDefinition> route, int step)
    {
        int end = EndOf(route, step);
        return Enumerable.Range(end, route.Count - end);
    }

    /// <summary>The place after a step's group, or after the step if it has none.</summary>
    public static int EndOf(List<StepDefinition> route, int step)
    {
        int end = step + 1;
        while (end < route.Count && route[step].Group is { } group && route[end].Group == group)
            end++;
        return end;
    }
}
