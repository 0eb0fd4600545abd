using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace JsspMopso.Tests;

public class PlannerQuestionTests
{
    private static readonly DateTime s_friday = new(2027, 1, 22, 6, 0, 0);
    private static readonly Solver s_solver = Solver.Builder().StopAfterIterations(5).Build();

    /// <summary>The saw works 06:00 to 14:00 on weekdays. It cuts the rush order on Friday, and the other until Monday 09:30.</summary>
    private static ShopBuilder OverAWeekend()
    {
        DayOfWeek[] weekdays = [DayOfWeek.Monday, DayOfWeek.Tuesday, DayOfWeek.Wednesday, DayOfWeek.Thursday, DayOfWeek.Friday];
        return Shop.Builder().Clock(s_friday, TimeSpan.FromMinutes(1))
            .Machine("saw", saw => saw.Shift(new TimeOnly(6, 0), new TimeOnly(14, 0), weekdays).Setup("a", "b", 30).Setup("b", "a", 90))
            .Job("=rush", job => job.Due(300).On("saw", 300).Family("a"))
            .Job("order 7", job => job.Due(480).On("saw", 360).Family("b"));
    }

    private static Task OverAWeekend(Func<IPage, Task> use) => Browser.Use(s_solver.Solve(OverAWeekend().Build()), use);

    [BrowserFact]
    public Task ItSumsTheShopUpWarnsOfTheImplausibleAndShowsTagsAsText()
    {
        var shop = OverAWeekend().Job("bush", job => job.Tag("Customer", "<b>North</b>").On("lathe", 60)).Build();
        return Browser.Use(s_solver.Solve(shop), async page =>
        {
            await Expect(page.Locator("#shop-lines")).ToContainTextAsync("12 h of work in all. The busiest machines: saw 11 h, lathe 1 h.");
            await Expect(page.Locator("#warnings")).ToContainTextAsync("'lathe' has none");
            await page.Locator("#search").FillAsync("bush");
            await Expect(page.Locator("#picked-tags")).ToHaveTextAsync("Customer: <b>North</b>");
        });
    }

    [BrowserFact]
    public Task ItSpeaksInDatesAndLengthsAndSaysWhatABoundMeans() => OverAWeekend(async page =>
    {
        await Expect(page.Locator("#front-table tbody td")).ToContainTextAsync(["1", "Mon 25 Jan 2027 09:30", "2 d 19 h 30 min", "1"]);
        await Expect(page.Locator("#bounds")).ToContainTextAsync("No schedule can beat Mon 25 Jan 2027 09:00, and even that may be out of reach.");
    });

    [BrowserFact]
    public Task ABreachIsAnnouncedAndOutsideWorkHasALaneEach()
    {
        var shop = Shop.Builder().Machine("plater", plater => plater.Unlimited())
            .Job("a", job => job.Deadline(8).On("plater", 10)).Job("b", job => job.On("plater", 10)).Build();
        return Browser.Use(s_solver.Solve(shop), async page =>
        {
            var (a, b) = (await page.Locator(".bar[data-id='0']").BoundingBoxAsync(), await page.Locator(".bar[data-id='1']").BoundingBoxAsync());

            await Expect(page.Locator("#breaches")).ToContainTextAsync("2 after the job's deadline");
            Assert.True(a!.Y + a.Height <= b!.Y + 1);
        });
    }

    [BrowserFact]
    public Task ASetterHasARowAndALoadSaysHowFullItIs()
    {
        var shop = Shop.Builder().Resource("Ana").Machine("mill", mill => mill.Setters("Ana")).Machine("kiln", kiln => kiln.Capacity(5))
            .Job("a", job => job.On("mill", 4).Setup(2).On("kiln", 20).Size(2)).Job("b", job => job.On("kiln", 15)).Build();
        return Browser.Use(s_solver.Solve(shop), async page =>
        {
            await Expect(page.Locator("#gantt .setup")).ToHaveCountAsync(2);
            await page.Locator(".bar[data-id='2']").HoverAsync();
            await Expect(page.Locator("#details")).ToContainTextAsync("3 of 5 full");
        });
    }

    [BrowserFact]
    public Task ASharedWeekendIsFoldedUntilItIsAskedFor() => OverAWeekend(async page =>
    {
        async Task<double> RushShare() =>
            (await page.Locator(".bar[data-id='0']").BoundingBoxAsync())!.Width / (await page.Locator("#gantt").BoundingBoxAsync())!.Width;

        await Expect(page.Locator("#gantt .fold")).ToHaveCountAsync(1);
        Assert.InRange(await RushShare(), 0.35, 0.45);
        await page.Locator("#folds").SelectOptionAsync("Show");
        Assert.InRange(await RushShare(), 0.05, 0.07);
    });

    [BrowserFact]
    public Task ABreakOfMostMachinesIsFoldedOnlyOnRequest()
    {
        var shop = Shop.Builder().Machine("a", a => a.Unavailable(5, 50)).Machine("b", b => b.Unavailable(5, 50));
        return Browser.Use(s_solver.Solve(shop.Job("j", job => job.On("kiln", 9).On("a", 3).On("b", 3)).Build()), async page =>
        {
            await Expect(page.Locator("#gantt .fold")).ToHaveCountAsync(0);
            await page.Locator("#folds").SelectOptionAsync("Fold those of most machines");
            await Expect(page.Locator("#gantt .fold")).ToHaveCountAsync(1);
        });
    }

    [BrowserFact]
    public Task ASearchPicksAJobAndShowsWhereItsTimeWent() => OverAWeekend(async page =>
    {
        await page.Locator("#search").FillAsync("DER 7");

        await Expect(page.Locator("#job-table tbody tr")).ToHaveCountAsync(1);
        await Expect(page.Locator("#picked-heading")).ToHaveTextAsync("order 7: ▲ Late by 2 d 19 h 30 min");
        await Expect(page.Locator("#time-spent th"))
            .ToHaveTextAsync(["Nights, weekends and other time off", "Work", "Waiting for saw", "Setups"]);
        await Expect(page.Locator("#time-spent td:nth-child(2)")).ToHaveTextAsync(["2 d 16 h", "6 h", "5 h", "30 min"]);
        await Expect(page.Locator("#gantt .bar.faded.critical")).ToHaveAttributeAsync("data-id", "0");
    });

    [BrowserFact]
    public Task ARowOrTheKeyboardPicksAJobToo() => OverAWeekend(async page =>
    {
        await page.Locator("#job-table tr[data-job='0']").ClickAsync();
        await Expect(page.Locator("#gantt .bar.faded:not(.critical)")).ToHaveAttributeAsync("data-id", "1");
        await page.Locator("#unpick").ClickAsync();
        await Expect(page.Locator("#gantt .faded")).ToHaveCountAsync(0);

        await page.Locator("#gantt").PressAsync("ArrowRight");
        await page.Locator("#gantt").PressAsync("Enter");
        await Expect(page.Locator("#picked-heading")).ToHaveTextAsync("=rush: On time");
    });

    [BrowserFact]
    public Task TheBottleneckIsNamedAndTablesSort() => Browser.Use(s_solver.Solve(OverAWeekend().Job("z", job => job.On("mill", 453)).Build()), async page =>
    {
        await Expect(page.Locator("#bottleneck")).ToContainTextAsync("saw is the busiest");
        await Expect(page.Locator("#load-table td")).ToHaveTextAsync(["saw", "100%", "4%", "0 h", "mill", "10%", "0%", "68 h"]);

        var names = page.Locator("#job-table td:first-child");
        await Expect(names).ToHaveTextAsync(["order 7", "=rush", "z"]);
        await page.Locator("#job-table th", new() { HasText = "Ends" }).ClickAsync();
        await Expect(names).ToHaveTextAsync(["=rush", "z", "order 7"]);
    });

    [BrowserFact]
    public Task ALongTableGrowsAsItIsScrolled() => Browser.Use(s_solver.Solve(ShopGenerator.Random(210, 1, seed: 1)), async page =>
    {
        var rows = page.Locator("#job-table tbody tr");
        await Expect(rows).ToHaveCountAsync(200);
        await rows.Last.ScrollIntoViewIfNeededAsync();
        await Expect(rows).ToHaveCountAsync(210);
    });

    [BrowserFact]
    public Task ThePickedScheduleIsDownloaded() => OverAWeekend(async page =>
    {
        var download = await page.RunAndWaitForDownloadAsync(() => page.Locator("#download").ClickAsync());

        string[] lines = await File.ReadAllLinesAsync(await download.PathAsync());
        Assert.StartsWith("'=rush,1,saw,2027-01-22 06:00,2027-01-22 11:00,300,2027-01-22 11:00,0,", lines[1]);
        Assert.Equal(3, lines.Length);
    });

    [BrowserFact]
    public async Task ItOpensOnTheScheduleThatEveryOtherOutputHas()
    {
        var result = Examples.TwoGoals.StopAfterIterations(5).Build().Solve(Examples.Workshop);
        foreach (var (shown, rule) in new[] { (result, "best compromise"), (result.WithChoice(Preference.Knee.Choose([result.Front[^1]])), "preference") })
        {
            await Browser.Use(shown, async page =>
            {
                await Expect(page.Locator("#schedule-heading")).ToContainTextAsync($"Schedule {shown.Front.IndexOf(shown.Chosen) + 1}:");
                await Expect(page.Locator("#chosen-rule")).ToContainTextAsync(rule);
                await Expect(page.Locator("#front-table")).Not.ToContainTextAsync("★");
            });
        }
    }

    [BrowserFact]
    public Task PointsThatOverlapTakeTurnsAndPartInACloseUp()
    {
        var shop = Shop.Builder().Job("a", job => job.On("m", 1).OrOn("n", 1)).Build();
        long[] starts = [0, 1, 5000, 9000];
        var schedules = starts.Select(start => Schedule.From(shop, [new Placement("a", 0, "m", start, start + 1)]));
        IObjective[] objectives = [Objective.Makespan, new Haste()];
        var result = new SolveResult(schedules.Select(schedule => new Solution(schedule, objectives)), StopReason.TimeLimit, TimeSpan.Zero);

        return Browser.Use(result, async page =>
        {
            await page.Locator("#front-table input").Nth(1).CheckAsync();
            await page.Locator(".point[data-index='1']").ClickAsync();
            await Expect(page.Locator("#schedule-heading")).ToContainTextAsync("Schedule 1:");
            await page.Locator("#close-up").CheckAsync();
            await Expect(page.Locator(".point[r='6']")).ToHaveCountAsync(2);
        });
    }

    [BrowserFact]
    public Task AReplanMarksWhatMoved()
    {
        var plan = s_solver.Solve(Shop.Builder().Job("a", job => job.Due(5).On("saw", 4).OrOn("spare", 5)).Build()).Chosen.Schedule;
        var today = Replan.From(plan, 0).Breakdown("saw", 0, 100).Rush("rush", job => job.On("spare", 1)).Build();

        return Browser.Use(s_solver.ToBuilder().Minimize(Objective.TotalTardiness).Build().Solve(today), async page =>
        {
            await Expect(page.Locator("#schedule-summary")).ToContainTextAsync("1 operation moved and 1 new");
            await Expect(page.Locator("#gantt .moved, #gantt .added")).ToHaveCountAsync(2);
            await page.Locator(".bar[data-id='0']").HoverAsync(new() { Force = true });
            await Expect(page.Locator("#details")).ToContainTextAsync("Moved: it was on saw at 0");
        });
    }

    [BrowserFact]
    public Task OnAPhoneNothingSpillsAndTheChartKeepsItsLetters() => OverAWeekend(async page =>
    {
        await page.SetViewportSizeAsync(390, 800);
        await Expect(page.Locator("#gantt > svg")).ToHaveAttributeAsync("viewBox", "0 0 366 54");
        Assert.Equal(390, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    });

    private sealed class Haste : IObjective
    {
        public string Name => "haste";

        public long Evaluate(ScheduleView schedule) => 10_000 - schedule.Completion(schedule.Shop.Jobs[0]);
    }
}
