using Spectre.Console;

namespace JsspMopso.Cli;

/// <summary>The front as plain aligned columns, which read well in a terminal. Without dates they also split well in a script.</summary>
internal static class FrontTable
{
    public static void Write(SolveResult result, Preference? preference, TextWriter output)
    {
        var scores = preference?.Rank(result.Front).Where(choice => choice.Score is not null).ToDictionary(choice => choice.Solution, choice => choice.Score) ?? [];
        var table = new Table().NoBorder();
        void AddColumn(string heading) => table.AddColumn(new TableColumn(new Text(heading)).RightAligned().PadRight(2));

        AddColumn("#");
        foreach (var objective in result.Objectives)
            AddColumn(Terminal.Printable(PlainWords.Heading(objective, result.Shop)));
        bool countsLateJobs = result.Shop is { PreviousPlan.IsEmpty: false, HasDueDates: true } && !result.Objectives.Contains(Objective.TardyJobs);
        if (countsLateJobs)
            AddColumn("late jobs");
        if (scores.Count > 0)
            AddColumn("Z");
        var marked = preference is not null || result.Front.Length > 1 ? result.Chosen : null;
        if (marked is not null)
            AddColumn("");
        foreach (var (index, solution) in result.Front.Index())
        {
            List<string> cells = [$"{index + 1}", .. result.Objectives.Select(objective => PlainWords.Value(objective, result.Shop, solution[objective]))];
            if (countsLateJobs)
                cells.Add($"{solution[Objective.TardyJobs]}");
            if (scores.Count > 0)
                cells.Add($"{scores[solution]:0.###}");
            if (solution == marked)
                cells.Add(result.Choice is { MeetsLimits: false } ? "<- nearest" : "<- chosen");
            table.AddRow(cells.Select(cell => new Text(cell)));
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(output), Ansi = AnsiSupport.No, ColorSystem = ColorSystemSupport.NoColors });

        // Wrapping would break a number in two.
        console.Profile.Width = short.MaxValue;
        console.Write(table);
    }
}
