using System.Text.Json;

namespace JsspMopso;

/// <summary>What the report's script draws from: the chart's data, and all that stands around the chart.</summary>
internal static class ReportData
{
    // A few seconds of plays. Beyond it, only the chosen schedule is played.
    private const long MostStepsPlayed = 40_000_000;

    public static void Write(SolveResult result, ShopSummary summary, Stream stream)
    {
        var shop = result.Shop;
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteString("name", shop.Name);
        json.WritePropertyName("shopLines");
        json.WriteTexts(summary.Lines);
        json.WritePropertyName("warnings");
        json.WriteTexts(summary.Warnings);
        json.WriteBoolean("proven", result.Proven);
        json.WritePropertyName("impossibilities");
        json.WriteTexts([.. result.Impossibilities]);
        json.WriteNumber("chosen", result.Front.IndexOf(result.Chosen));
        json.WriteString("chosenAs", ChosenAs(result));
        json.WriteBoolean("isReplan", !shop.PreviousPlan.IsEmpty);
        WriteUncertainty(json, result.Uncertainty);

        json.WriteObjects("objectives", result.Objectives.Zip(result.LowerBounds), objective =>
        {
            json.WriteString("name", objective.First.Name);
            json.WriteBoolean("isTime", objective.First.IsTime);
            json.WriteBoolean("isLength", PlainWords.IsLength(objective.First));
            if (objective.Second is { } bound)
                json.WriteNumber("bound", bound);
        });
        ChartData.WriteShop(json, [.. result.Front.Select(solution => solution.Schedule)]);
        var csv = new PackedCsv();
        json.WriteObjects("solutions", result.Front, solution =>
        {
            WriteSolution(json, solution);
            var outlook = OutlookOf(solution, result);
            if (outlook is not null)
                WriteOutlook(json, shop, outlook);
            json.WriteBase64String("csv", csv.Pack(solution.Schedule, outlook));
            json.Flush();
        });
        json.WriteEndObject();
    }

    /// <summary>A saved result does not say which rule made its choice, so a default rule is named wherever it would agree.</summary>
    private static string ChosenAs(SolveResult result)
    {
        bool Agrees(Preference rule) => result.Chosen == rule.Choose(result.Front).Solution;
        bool countsChanges = result.Objectives.Contains(Objective.ChangedOperations);
        return result.Choice switch
        {
            null => "knee",
            { MeetsLimits: false } => "nearest",
            { Score: not null } => "preferred",
            _ when countsChanges => Agrees(Preference.LeastTardiness) ? "balanced" : "preferred",
            _ when result.Shop.HasDueDates && Agrees(Preference.LeastTardiness) => "timely",
            _ when result.Shop.HasDueDates && Agrees(Preference.FewestLateJobs) => "punctual",
            _ => "preferred",
        };
    }

    private static void WriteUncertainty(Utf8JsonWriter json, Uncertainty? uncertainty)
    {
        if (uncertainty is null)
            return;
        json.WriteStartObject("uncertainty");
        json.WriteNumber("spread", uncertainty.Spread);
        json.WriteNumber("plays", uncertainty.Plays);
        json.WriteIfAny("every", uncertainty.Breakdowns?.Every);
        json.WriteIfAny("lasting", uncertainty.Breakdowns?.Lasting);
        json.WriteEndObject();
    }

    private static void WriteSolution(Utf8JsonWriter json, Solution solution)
    {
        var (schedule, shop) = (solution.Schedule, solution.Schedule.Shop);
        var accounts = new TimeAccounts(schedule) { NamesDowntime = true };
        ChartData.WriteSolution(json, solution, accounts.Analysis);
        json.WriteNumbers("values", solution.Values);
        json.WriteNumber("lateJobs", schedule.LateJobs.Count);
        var loads = shop.Machines.Select(accounts.LoadOf).Concat(shop.Resources.Select(accounts.LoadOf));
        json.WriteNumbers("loads", loads.SelectMany(load => new[] { load.Work, load.Setups, load.Idle }));
        WriteTimeSpent(json, shop, accounts);
    }

    /// <summary>For each job, threes of a use, the index of what is waited for, and a length.</summary>
    private static void WriteTimeSpent(Utf8JsonWriter json, Shop shop, TimeAccounts accounts)
    {
        long IndexOf(TimeSpent part) => part switch
        {
            { WaitsFor: null } => -1,
            { Use: TimeUse.Part } => shop.FindJob(part.WaitsFor)!.Index,
            { Use: TimeUse.Resource or TimeUse.Setter } => shop.FindResource(part.WaitsFor)!.Index,
            _ => shop.FindMachine(part.WaitsFor)?.Index ?? shop.Machines.Length + shop.FindResource(part.WaitsFor)!.Index,
        };

        json.WriteStartArray("spent");
        foreach (var job in shop.Jobs)
            json.WriteNumbers(name: null, accounts.TimeOf(job).SelectMany(part => new[] { (long)part.Use, IndexOf(part), part.Length }));
        json.WriteEndArray();
    }

    private static Outlook? OutlookOf(Solution solution, SolveResult result)
    {
        if (result.Uncertainty is not { } uncertainty)
            return null;
        long stepsPlayed = (long)result.Shop.Operations.Length * uncertainty.Plays * result.Front.Length;
        return solution == result.Chosen || stepsPlayed <= MostStepsPlayed ? Outlook.Of(solution.Schedule, uncertainty) : null;
    }

    /// <summary>For each job, its chance of being on time in thousandths, and its safe end.</summary>
    private static void WriteOutlook(Utf8JsonWriter json, Shop shop, Outlook outlook) =>
        json.WriteNumbers("outlook", shop.Jobs.SelectMany(job =>
            new[] { (long)Math.Round(1000 * outlook.ChanceOnTime(job) ?? 0), outlook.SafeEnd(job) }));
}
