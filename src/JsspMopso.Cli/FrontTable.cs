namespace JsspMopso.Cli;

/// <summary>The front, a schedule to a row.</summary>
internal static class FrontTable
{
    public static void Write(SolveResult result, Preference? preference, TextWriter output)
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

        PlainTable.Write(columns.Select(column => column.Heading), result.Front.Select(solution => columns.Select(column => column.Cell(solution))), output);
    }
}
