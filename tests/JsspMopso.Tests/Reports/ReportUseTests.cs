using static Microsoft.Playwright.Assertions;

namespace JsspMopso.Tests;

public class ReportUseTests
{
    private static readonly DateTime s_monday = new(2027, 1, 18);
    private static readonly Solver s_solver = Solver.Builder().StopAfterIterations(5).Build();

    private static SolveResult Factory(int orders, params IObjective[] objectives) =>
        s_solver.ToBuilder().Minimize(objectives).StopAfterIterations(0).Build().Solve(new Factory(seed: 1).Build(orders));

    [BrowserFact]
    public Task AfterABreakdownSlipsCancelledOrdersAndDowntimeAreTold()
    {
        var shop = Shop.Builder().Clock(s_monday, TimeSpan.FromHours(1))
            .Machine("saw", saw => saw.Shift(new TimeOnly(6, 0), new TimeOnly(14, 0), DayOfWeek.Monday, DayOfWeek.Tuesday))
            .Job("a", job => job.On("saw", 6)).Job("b", job => job.On("mill", 1))
            .Job("gone", job => job.Release(9).On("mill", 1)).Build();
        var today = Replan.From(s_solver.Solve(shop).Chosen.Schedule, 5).Breakdown("saw", 6, 9).Cancel("gone").Build();

        return Browser.Use(s_solver.Solve(today), async page =>
        {
            await Expect(page.Locator("#schedule-summary")).ToContainTextAsync("0 operations moved, 1 slipped by up to 19 h, and 0 new");
            await Expect(page.Locator("#change-table td")).ToHaveTextAsync(
                ["a step 1", "Slipped", "saw, Mon 18 Jan 06:00 to 12:00", "saw, Mon 18 Jan 09:00 to Tue 19 Jan 07:00", "19 h later"]);
            await Expect(page.Locator("#cancelled")).ToHaveTextAsync("Cancelled: gone.");
            await Expect(page.Locator("#gantt .slipped")).ToHaveCountAsync(1);

            await Expect(page.Locator("#legend li:visible")).ToContainTextAsync(["Time off", "Downtime"]);
            await page.Locator("#gantt .downtime").HoverAsync(new() { Force = true });
            await Expect(page.Locator("#details")).ToHaveTextAsync("saw is down, Mon 18 Jan 06:00 to 09:00");
            await page.Locator("#search").FillAsync("a");
            await Expect(page.Locator("#time-spent th"))
                .ToHaveTextAsync(["Nights, weekends and other time off", "Work", "Downtime of saw"]);
            await Expect(page.Locator("#time-spent td:nth-child(2)")).ToHaveTextAsync(["17 h", "6 h", "3 h"]);
        });
    }

    [BrowserFact]
    public Task NamesThatAreCutKeepWhatTellsThemApart()
    {
        var shop = Shop.Builder();
        string[] machines = ["lathe operator 1", "lathe operator 2", "lathe operator 11", "mill operator 1", "mill operator 2"];
        for (int order = 0; order < 30; order++)
            shop.Job($"WO-2027-{1001 + order}", job => job.On(machines[order % machines.Length], 10));

        return Browser.Use(s_solver.Solve(shop.Build()), isPhone: true, use: async page =>
        {
            string[] rows = await page.Locator("#gantt .name")
                .EvaluateAllAsync<string[]>("all => all.map(name => name.firstChild.data)");
            var labels = await page.Locator("#gantt .label").AllTextContentsAsync();

            Assert.Equal(["lathe ope…1", "lathe ope…2", "lathe…11", "mill oper…1", "mill oper…2"], rows);
            Assert.Equal(Enumerable.Range(1001, 30).Select(number => $"{number}"), labels.Order());
        });
    }

    [BrowserFact]
    public Task TheSamplesChartOpensWithNamesOnItsBars()
    {
        var joinery = ShopFile.Read(Folders.Sample("joinery.json"));
        return Browser.Use(s_solver.Solve(joinery), async page =>
            Assert.InRange(await page.Locator("#gantt .label").CountAsync(), joinery.Operations.Length / 2, joinery.Operations.Length));
    }

    [BrowserFact]
    public Task ASearchIsAnsweredOnScreenWithoutADrawingForEachLetterAndCanBeCleared()
    {
        var result = Factory(250, Objective.TotalWeightedTardiness);
        string name = result.Shop.Jobs[^1].Name;
        return Browser.Use(result, async page =>
        {
            // The letters come without a pause, however busy the machine is.
            await page.Locator("#search").FocusAsync();
            bool keptItsDrawing = await page.Locator("#search").EvaluateAsync<bool>("""
                (box, name) => {
                  const drawing = document.querySelector("#gantt > svg");
                  for (const letter of name) { box.value += letter; box.dispatchEvent(new Event("input")); }
                  return drawing.isConnected;
                }
                """, name);

            Assert.True(keptItsDrawing);
            await Expect(page.Locator("#found")).ToContainTextAsync($"{name} ends");
            await Expect(page.Locator("#picked-heading")).ToBeInViewportAsync();
            await page.Locator("#unpick").ClickAsync();
            await Expect(page.Locator("#search")).ToHaveValueAsync("");
            await Expect(page.Locator("#job-table tbody tr")).ToHaveCountAsync(200);
            await Expect(page.Locator("#gantt .faded, #gantt .crowd, .sheet")).ToHaveCountAsync(0);
        });
    }

    [BrowserFact]
    public Task AfterBackTheTickedScheduleIsTheOneDownloaded() => Browser.Use(s_solver.Solve(Examples.Workshop), async page =>
    {
        await page.Locator("#front-table input").Nth(2).CheckAsync();
        await page.Locator("#by-job").CheckAsync();
        await page.GotoAsync("about:blank");
        await page.GoBackAsync();

        var download = await page.RunAndWaitForDownloadAsync(() => page.Locator("#download").ClickAsync());
        Assert.Equal("schedule-3.csv", download.SuggestedFilename);
        await Expect(page.Locator("#front-table input").Nth(2)).ToBeCheckedAsync();
        await Expect(page.Locator("#by-machine")).ToBeCheckedAsync();
    });

    [BrowserFact]
    public Task NoTableHidesItsLastColumnsAndWeightedTardinessIsANumber()
    {
        IObjective[] goals = [Objective.Makespan, Objective.TotalWeightedTardiness, Objective.TotalSetupTime, Objective.MaxLateness];
        var result = Factory(40, goals);
        return Browser.Use(result, async page =>
        {
            Task<bool> Fits(string table) =>
                page.Locator(table).EvaluateAsync<bool>("table => table.offsetWidth <= table.parentElement.clientWidth");

            await Expect(page.Locator("#front-table th").Nth(2)).ToHaveTextAsync("Weighted tardiness (weighted min)");
            await Expect(page.Locator("#front-table tr.selected td").Nth(2))
                .ToHaveTextAsync(FormattableString.Invariant($"{result.Chosen[goals[1]]:N0}"));
            await page.Locator("#sliders input").First.FillAsync("90");
            Assert.True(await Fits("#front-table"));

            await page.SetViewportSizeAsync(390, 800);
            Assert.True(await Fits("#job-table"));
            await Expect(page.Locator("#job-table th:visible")).ToHaveTextAsync(["Job", "Ends", "Status"]);
        });
    }

    [BrowserFact]
    public Task AFaultOfAccessibilityWouldBeFound() => Browser.Use(s_solver.Solve(Examples.Workshop), async page =>
    {
        await page.Locator("#zoom-in").EvaluateAsync("button => button.textContent = ''");
        Assert.StartsWith("button-name", Assert.Single(await page.FaultsOfAccessibility()));
        await page.ReloadAsync();
    });

    [BrowserFact]
    public Task TabReachesTheJobsRowsAndEnterPicksOne() => Browser.Use(s_solver.Solve(Examples.Workshop), async page =>
    {
        var rows = page.Locator("#job-table tbody tr");
        await page.Locator("#job-table th button").Last.PressAsync("Tab");
        await Expect(rows.First).ToBeFocusedAsync();
        await page.Keyboard.PressAsync("ArrowDown");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("#picked-heading"))
            .ToContainTextAsync($"{await rows.Nth(1).Locator("td").First.TextContentAsync()}: ");
    });
}
