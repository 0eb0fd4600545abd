using static Microsoft.Playwright.Assertions;

namespace JsspMopso.Tests;

public class HtmlReportTests
{
    private static readonly Solver s_solver = Solver.Builder().StopAfterIterations(10).Build();
    private static readonly Solver s_ofTwoGoals = Examples.TwoGoals.StopAfterIterations(10).Build();

    private static string LateJobs(int schedule) => $"{s_solver.Solve(Examples.Workshop).Front[schedule][Objective.TardyJobs]}";

    [BrowserFact]
    public Task APointASliderOrTheKeyboardPicksTheSchedule() => Browser.Use(s_ofTwoGoals.Solve(Examples.Workshop), async page =>
    {
        var heading = page.Locator("#schedule-heading");
        await page.Locator(".point[data-index='0']").ClickAsync();
        await Expect(heading).ToHaveTextAsync("Schedule 1: makespan 41, greatest lateness 21");
        await Expect(page.Locator("#job-table tbody tr").First).ToContainTextAsync("Late by 21");

        await page.Locator("#sliders input").First.FillAsync("90");
        await Expect(heading).ToContainTextAsync("Schedule 2");
        await Expect(page.Locator("tr.selected td")).ToHaveTextAsync(["2", "42", "7", LateJobs(1), "3850", "chosen, ★ best by these weights"]);

        await page.Locator("tr.selected input").PressAsync("ArrowDown");
        await Expect(heading).ToContainTextAsync("Schedule 3");
        await page.Locator("#gantt").PressAsync("ArrowRight");
        await Expect(page.Locator("#details")).ToContainTextAsync("step 1 of");
    });

    [BrowserFact]
    public Task TheChartZoomsAndTurnsToJobs() => Browser.Use(s_solver.Solve(Examples.Workshop), async page =>
    {
        var bars = page.Locator("#gantt .bar");
        await Expect(bars).ToHaveCountAsync(26);
        await page.Locator("#by-job").CheckAsync();
        await Expect(page.Locator("#gantt .due")).ToHaveCountAsync(7);
        await page.Locator("#zoom-in").ClickAsync();
        Assert.InRange(await bars.CountAsync(), 1, 25);
    });

    [BrowserFact]
    public Task ARealShopShowsItsOwnDatesSetupsAndDowntimeAndNamesStayText()
    {
        var shop = Shop.Builder().Named("<i>x</i>").Clock(new DateTime(2027, 1, 18, 6, 0, 0), TimeSpan.FromMinutes(1))
            .Machine("<img src=x>", machine => machine.Unavailable(200, 230).Setup("a", "a", 20));
        string[] names = ["</script>", "=1+1", "A & \"B\"", "<!--<script>"];
        foreach (string name in names)
            shop.Job(name, job => job.On("<img src=x>", 60).Family("a"));

        return Browser.Use(s_solver.Solve(shop.Build()), async page =>
        {
            await Expect(page.Locator("h1")).ToHaveTextAsync("Plan for <i>x</i>");
            await Expect(page.Locator("#schedule-summary")).ToContainTextAsync("Mon 18 Jan 2027 11:30");
            await Expect(page.Locator("#weights")).ToBeHiddenAsync();
            await Expect(page.Locator("#job-table td:first-child")).ToHaveTextAsync(names);
            await Expect(page.Locator("#gantt .setup")).ToHaveCountAsync(3);
            await Expect(page.Locator("#gantt .downtime")).ToHaveCountAsync(1);
            await page.Locator("#gantt .bar[data-id='0']").HoverAsync(new() { Force = true });
            await Expect(page.Locator("#details")).ToContainTextAsync("</script>, step 1 of 1, on <img src=x>");
        });
    }

    [BrowserFact]
    public Task EachOperatorHasARowAndAnAssemblysPartsCanBeFollowed()
    {
        var shop = Shop.Builder().Resource("<b>Ana</b>", ana => ana.Unavailable(50, 51)).Resource("jig")
            .Job("frame", job => job.On("saw", 30).Needs("<b>Ana</b>"))
            .Job("cart", job => job.On("bench", 30).After("frame").Needs("<b>Ana</b>").Needs("jig"))
            .Job("other", job => job.On("mill", 40));

        return Browser.Use(s_solver.Solve(shop.Build()), async page =>
        {
            await Expect(page.Locator("#gantt g > text:first-child title")).ToHaveTextAsync(["saw", "bench", "mill", "<b>Ana</b>", "jig"]);
            await Expect(page.Locator("#gantt .bar[data-id='1']")).ToHaveCountAsync(3);
            await Expect(page.Locator("#gantt .downtime")).ToHaveCountAsync(1);
            await Expect(page.Locator("#job-table tbody tr").Nth(1).Locator("td")).ToHaveTextAsync(["cart", "30", "61", "frame", "", "No due date"]);
            await page.Locator("#gantt .bar[data-id='1']").First.HoverAsync(new() { Force = true });
            await Expect(page.Locator("#details")).ToContainTextAsync("With <b>Ana</b>, jig");
            await Expect(page.Locator("#details")).ToContainTextAsync("Waits for frame step 1");
            await page.Locator("#gantt .bar[data-id='1']").First.ClickAsync(new() { Force = true });
            await Expect(page.Locator("#gantt .faded")).ToHaveAttributeAsync("data-id", "2");
        });
    }

    [BrowserFact]
    public Task ThreeObjectivesGetThreeSlidersAndAChoiceOfAxes() => Browser.Use(
        s_solver.ToBuilder().Minimize(Objective.Makespan, Objective.TardyJobs, Objective.TotalFlowTime).Build().Solve(Examples.Workshop),
        async page =>
        {
            await page.Locator("#up").SelectOptionAsync("Total flow time");
            await Expect(page.Locator("#plot")).ToContainTextAsync("Total flow time");
            await page.Locator("#sliders input").First.FillAsync("50");
            await Expect(page.Locator("#sliders output")).ToHaveTextAsync(["50%", "25%", "25%"]);
        });
}
