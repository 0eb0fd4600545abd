namespace JsspMopso.OrTools;

/// <summary>The textbook epsilon-constraint method: the best first objective, then the best second at that, then tighten the second.</summary>
internal static class ColdSweep
{
    public static void Run(ExactRun run)
    {
        string parameters = $"num_workers:{run.Options.Threads}";
        Solution? Minimize(int objective, Box box, Solution? hint) => run.Minimize(objective, box, parameters, hint?.Schedule, () => run.IsOver);

        for (var box = Box.Everything; Minimize(0, box, hint: null) is { Values.Length: 2 } first;)
        {
            if (Minimize(1, box.With(0, first.Values[0] + 1), hint: first) is not { } point || point.Values[1] >= box.Second)
                return;
            box = box.With(1, point.Values[1]);
        }
    }
}
