using System.Collections.Immutable;

namespace JsspMopso.Cli;

/// <summary>The front, a schedule to a row.</summary>
internal static class FrontTable
{
    private const int BriefRows = 10;

    /// <returns>How many schedules it left out.</returns>
    public static int Write(SolveResult result, Preference? preference, TextWriter output, bool isBrief)
    {
        var shop = result.Shop;
        List<(string Heading, Func<Solution, string> Cell)> columns = [("#", solution => $"{result.Front.IndexOf(solution) + 1}")];
        foreach (var objective in result.Objectives)
            columns.Add((PlainWords.Heading(objective, shop), solution => PlainWords.Value(objective, shop, solution[objective])));

        bool isForPlanner = shop.Clock is not null || !shop.PreviousPlan.IsEmpty;
        if (isForPlanner && shop.HasDueDates && !result.Objectives.Contains(Objective.TardyJobs))
            columns.Add(("late jobs", solution => $"{solution[Objective.TardyJobs]}"));

        var scores = preference?.Rank(result.Front).Where(choice => choice.Score is not null).ToDictionary(choice => choice.Solution, choice => choice.Score);
        if (scores?.Count > 0)
            columns.Add(("Z", solution => $"{scores[solution]:0.###}"));

        var (chosen, mark) = (result.Chosen, result.Choice is { MeetsLimits: false } ? "<- nearest" : "<- chosen");
        if (preference is not null || result.Front.Length > 1)
            columns.Add(("", solution => solution == chosen ? mark : ""));

        var rows = isBrief ? Brief(result) : result.Front;
        PlainTable.Write(columns.Select(column => column.Heading), rows.Select(row => columns.Select(column => column.Cell(row))), output);
        return result.Front.Length - rows.Length;
    }

    /// <summary>The chosen schedule, the best in each objective, and others spread evenly over the front.</summary>
    private static ImmutableArray<Solution> Brief(SolveResult result)
    {
        var front = result.Front;
        HashSet<Solution> shown = [result.Chosen, .. result.Objectives.Select(objective => front.MinBy(each => each[objective])!)];
        Solution[] rest = [.. front.Except(shown)];
        int room = Math.Min(rest.Length, BriefRows - shown.Count);
        shown.UnionWith(Enumerable.Range(0, room).Select(row => rest[(2 * row + 1) * rest.Length / (2 * room)]));
        return front.RemoveAll(each => !shown.Contains(each));
    }
}
