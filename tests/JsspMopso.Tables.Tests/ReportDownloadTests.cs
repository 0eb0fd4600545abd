namespace JsspMopso.Tables.Tests;

/// <summary>What a report downloads is the file that <see cref="PlanFile"/> writes, byte for byte.</summary>
public class ReportDownloadTests : TableTest
{
    private const string EveryRule = """
        { "start": "2027-10-31T00:00", "tick": "minute", "timeZone": "Europe/Berlin",
          "resources": [
            { "name": "Ana" }, { "name": "Zoë; \"Z\"" },
            { "name": "Ben", "shifts": [{ "name": "Night", "days": ["sun", "mon"], "from": "00:00", "to": "23:00" }] } ],
          "machines": [
            { "name": "mill", "setters": ["Ana", "Zoë; \"Z\""], "setups": [{ "duration": 30 }], "unavailable": [[300, 320]] },
            { "name": "oven", "capacity": 10 }, { "name": "plater", "unlimited": true } ],
          "jobs": [
            { "name": "=frame", "quantity": 200, "due": 500, "deadline": 5000, "operations": [
              { "id": "10", "machine": "saw", "duration": 100, "overlapAfter": 25, "needs": [["Ben"]] },
              { "id": "20", "machine": "mill", "setup": 45, "duration": 90, "family": "steel", "maxWait": 900 },
              { "id": "30", "machine": "oven", "duration": 60, "family": "hot", "size": 4, "blocks": true },
              { "id": "40", "machine": "plater", "duration": 96, "notAfter": 4000 } ] },
            { "name": "</script>,\nhinge", "due": 200, "weight": 3, "operations": [
              { "machine": "mill", "duration": 70, "family": "brass", "notBefore": 40 },
              { "machine": "oven", "duration": 50, "family": "hot", "size": 5 } ] },
            { "name": "cart", "due": 1440, "operations": [
              { "options": [{ "machine": "mill", "duration": 40, "cost": 2 }, { "machine": "saw", "duration": 300, "cost": 1 }],
                "family": "steel", "after": [{ "job": "=frame" }] },
              { "machine": "saw", "duration": 20, "pin": { "machine": "saw", "start": 2000 } } ] } ] }
        """;

    private static readonly Solver s_solver =
        Solver.Builder().Minimize(Objective.TotalWeightedTardiness, Objective.TotalCost, Objective.TotalFlowTime).StopAfterIterations(3).Build();

    [BrowserFact]
    public Task ForEachScheduleOfAFront() => AssertSame(s_solver.Solve(ShopFile.Parse(EveryRule)).WithUncertainty(new Uncertainty(0.2)));

    [BrowserFact]
    public Task InAReplan()
    {
        var plan = s_solver.Solve(ShopFile.Parse(EveryRule)).Chosen.Schedule;
        var today = Replan.From(plan, now: 200).Done("=frame", "10").Scrap("=frame", "10", pieces: 5).Breakdown("oven", 200, 260).Build();
        return AssertSame(s_solver.ToBuilder().Minimize(Objective.TotalCost, Objective.TotalWorkload).Build().Solve(today));
    }

    private Task AssertSame(SolveResult result)
    {
        Assert.NotInRange(result.Front.Length, 0, 1);
        HtmlReport.Write(result, Folder.PathOf("report.html"));
        return Chromium.Use(new Uri(Folder.PathOf("report.html")).AbsoluteUri, async page =>
        {
            foreach (var (index, solution) in result.Front.Index())
            {
                await page.Locator("#front-table input").Nth(index).CheckAsync();
                var download = await page.RunAndWaitForDownloadAsync(() => page.Locator("#download").ClickAsync());
                PlanFile.Write(result.WithChoice(Preference.Knee.Choose([solution])), Folder.PathOf("plan.csv"));

                Assert.Equal(await File.ReadAllBytesAsync(Folder.PathOf("plan.csv")), await File.ReadAllBytesAsync(await download.PathAsync()));
            }
        });
    }
}
