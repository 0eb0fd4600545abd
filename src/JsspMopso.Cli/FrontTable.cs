using Spectre.Console;

namespace JsspMopso.Cli;

/// <summary>The front as plain aligned columns, which read well in a terminal and split well in a script.</summary>
internal static class FrontTable
{
    public static void Write(SolveResult result, Preference? preference, TextWriter output)
    {
        var scores = preference?.Rank(result.Front).Where(choice => choice.Score is not null).ToDictionary(choice => choice.Solution, choice => choice.Score) ?? [];
        var table = new Table().NoBorder();
        void AddColumn(string heading) => table.AddColumn(new TableColumn(new Text(heading)).RightAligned().PadRight(2));

        AddColumn("#");
        foreach (var objective in result.Objectives)
            AddColumn(Terminal.Printable(Objective.UnitOf(objective, result.Shop).Label(objective.Name)));
        if (scores.Count > 0)
            AddColumn("Z");
        if (preference is not null)
            AddColumn("");
        foreach (var (index, solution) in result.Front.Index())
        {
            List<string> cells = [$"{index + 1}", .. result.Objectives.Select(objective => $"{Objective.UnitOf(objective, result.Shop).FromTicks(solution[objective])}")];
            if (scores.Count > 0)
                cells.Add($"{scores[solution]:0.###}");
            if (result.Choice is { } choice && choice.Solution == solution)
                cells.Add(choice.MeetsLimits ? "<- chosen" : "<- nearest");
            table.AddRow(cells.Select(cell => new Text(cell)));
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(output), Ansi = AnsiSupport.No, ColorSystem = ColorSystemSupport.NoColors });

        // Wrapping would break a number in two.
        console.Profile.Width = short.MaxValue;
        console.Write(table);
    }
}
