using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace JsspMopso.Tests;

public class WorkListPageTests
{
    private const int Hour = 60, Day = 24 * Hour;

    private static readonly DateTime s_monday = new(2027, 1, 18);
    private static readonly DayOfWeek[] s_days = [DayOfWeek.Monday, DayOfWeek.Tuesday, DayOfWeek.Thursday];

    /// <summary>It is Monday noon. The saw has cut "old", and cuts the gear on Tuesday and Thursday. Ana then mills it.</summary>
    private static SolveResult Week()
    {
        var shop = Shop.Builder().Named("Week 3").Clock(s_monday, TimeSpan.FromMinutes(1)).Now(12 * Hour)
            .Machine("saw", saw => saw.Shift(new TimeOnly(6, 0), new TimeOnly(14, 0), s_days)).Resource("Ana")
            .Job("old", job => job.On("saw", Hour).StartedAt(6 * Hour))
            .Job("pin", job => job.On("saw", Hour).On("mill", Hour))
            .Job("gear", job => job.Due(5 * Day).Quantity(40).Tag("Customer", "<b>North</b>")
                .On("saw", 4 * Hour).Id("10").On("mill", 2 * Hour).Id("20").Needs("Ana"))
            .Build();
        return Browser.Planned(shop,
            new("old", 0, "saw", 6 * Hour, 7 * Hour),
            new("pin", 0, "saw", 12 * Hour, 13 * Hour),
            new("pin", 1, "mill", Day + 8 * Hour, Day + 9 * Hour),
            new("gear", 0, "saw", Day + 12 * Hour, 3 * Day + 8 * Hour),
            new("gear", 1, "mill", 3 * Day + 8 * Hour, 3 * Day + 10 * Hour) { With = ["Ana"] });
    }

    private static ILocator Orders(IPage page) => page.Locator(".sheet td[data-heading='Order']");

    [BrowserFact]
    public Task ARowsNameOpensItsListOfOpenWorkForADayOrForAll() => Browser.Use(Week(), async page =>
    {
        await page.Locator("#gantt .name").First.ClickAsync();
        await Expect(page.Locator(".sheet")).ToBeInViewportAsync();
        await Expect(Orders(page)).ToHaveTextAsync(["pin", "gear"]);
        await Expect(page.Locator(".sheet tbody tr").Last.Locator("td"))
            .ToHaveTextAsync(["Tue 19 Jan 12:00 to Thu 21 Jan 08:00", "gear", "10", "40", "Fri 22 Jan", "<b>North</b>"]);

        await page.Locator("#list-finished").CheckAsync();
        await Expect(Orders(page)).ToHaveTextAsync(["old", "pin", "gear"]);
        await page.Locator("#list-day").SelectOptionAsync("Tue 19 Jan 2027");
        await Expect(Orders(page)).ToHaveTextAsync(["gear"]);
        await page.Locator("#list-day").SelectOptionAsync("Wed 20 Jan 2027");
        await Expect(page.Locator(".sheet p")).ToContainTextAsync("0 steps");
    });

    [BrowserFact]
    public Task ASearchOpensTheListOfAPersonOrAnOrder() => Browser.Use(Week(), async page =>
    {
        await page.Locator("#search").FillAsync("ana");
        await Expect(page.Locator(".sheet h3")).ToHaveTextAsync("Ana");
        await Expect(page.Locator(".sheet td")).ToContainTextAsync(["Thu 21 Jan 08:00 to 10:00", "gear", "20", "mill"]);

        await page.Locator("#search").FillAsync("north");
        await Expect(page.Locator(".sheet h3")).ToHaveTextAsync("gear");
        await Expect(page.Locator(".sheet td[data-heading='With']")).ToHaveTextAsync(["", "Ana"]);
    });

    [BrowserFact]
    public Task PrintingGivesEachMachinesListOnAPageOfItsOwnAndNothingElse() => Browser.Use(Week(), async page =>
    {
        await page.Locator("#list-of").SelectOptionAsync("Every machine");
        await page.Locator("#list-day").SelectOptionAsync("Tue 19 Jan 2027");

        string pdf = Encoding.Latin1.GetString(await page.PdfAsync(new() { PreferCSSPageSize = true }));
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        string printed = Regex.Replace(await page.Locator("body").InnerTextAsync(), @"\s+", " ").Trim();
        await page.EmulateMediaAsync(new() { Media = Media.Screen });

        Assert.Equal(2, Regex.Count(pdf, @"/Type /Page\b"));
        Assert.Equal(
            "saw, Tue 19 Jan 2027 1 step. Plan for Week 3. When Order Step Quantity Due Customer "
            + "Tue 19 Jan 12:00 to Thu 21 Jan 08:00 gear 10 40 Fri 22 Jan <b>North</b> "
            + "mill, Tue 19 Jan 2027 1 step. Plan for Week 3. When Order Step Tue 19 Jan 08:00 to 09:00 pin 2",
            printed);
    });

    [BrowserFact]
    public Task OnAPhoneATapShowsABarsDetailsAndAListFits() => Browser.Use(Week(), isPhone: true, use: async page =>
    {
        var bar = page.Locator("#gantt .bar[data-id='2']");
        await bar.ScrollIntoViewIfNeededAsync();
        var box = (await bar.BoundingBoxAsync())!;
        await page.Touchscreen.TapAsync(box.X - 6, box.Y + box.Height / 2);
        await Expect(page.Locator("#details"))
            .ToContainTextAsync("pin, step 2 of 2, on mill\nTue 19 Jan 2027 08:00 to Tue 19 Jan 2027 09:00");
        await Expect(page.Locator("#details")).ToBeInViewportAsync(new() { Ratio = 1 });

        await page.Locator("#gantt .name").First.TapAsync();
        await Expect(Orders(page)).ToHaveTextAsync(["pin", "gear"]);
        Assert.True(await page.Locator("#sheets").EvaluateAsync<bool>("list => list.scrollWidth <= list.clientWidth"));
        Assert.Equal(390, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    });

    [BrowserFact]
    public Task ADueDateOfFridayIsFridayOnThePageAndInTheDownload() => Browser.Use(Week(), async page =>
    {
        await Expect(page.Locator("#job-table tr[data-job='2'] td").Nth(3)).ToHaveTextAsync("Fri 22 Jan");
        var download = await page.RunAndWaitForDownloadAsync(() => page.Locator("#download").ClickAsync());
        Assert.Contains("2027-01-21 10:00,120,2027-01-22,", await File.ReadAllTextAsync(await download.PathAsync()));
    });

    [BrowserFact]
    public Task ADateCanBeGoneToAndTheChartDragged() => Browser.Use(Week(), async page =>
    {
        var bars = page.Locator("#gantt .bar");
        await page.Locator("#go-to").FillAsync("2027-01-19");
        await Expect(bars).ToHaveCountAsync(2);
        await Expect(page.Locator("#gantt .bar[data-id='1']")).ToHaveCountAsync(0);

        await page.Locator("#gantt .bar[data-id='2']").Grab(across: 650);
        await page.Mouse.UpAsync();
        await Expect(page.Locator("#gantt .bar[data-id='1']")).ToHaveCountAsync(1);
        await Expect(page.Locator("#picked")).ToBeHiddenAsync();
    });

    [BrowserFact]
    public Task ZoomingStaysWithThePickedJob() => Browser.Use(Week(), async page =>
    {
        await page.Locator("#job-table tr[data-job='0']").ClickAsync();
        for (int times = 0; times < 6; times++)
            await page.Locator("#zoom-in").ClickAsync();
        await Expect(page.Locator("#gantt .bar")).ToHaveAttributeAsync("data-id", "0");
    });

    [BrowserFact]
    public Task ChancesAndPinsAreShown()
    {
        var plan = Week().Chosen.Schedule;
        var pinned = plan.PinTime(plan.Shop.Operations[4]);
        var result = Browser.Planned(pinned.Shop, [.. pinned.ToPlacements()]).WithUncertainty(new Uncertainty(0.2));
        return Browser.Use(result, async page =>
        {
            await Expect(page.Locator("#job-table th")).ToContainTextAsync(["Chance on time", "Safe end"]);
            await Expect(page.Locator("#job-table tr[data-job='2']")).ToContainTextAsync("100%");
            await Expect(page.Locator("#uncertainty")).ToContainTextAsync("1,000 times with a spread of 20%");
            await Expect(page.Locator("#gantt .pinned")).ToHaveCountAsync(2);
        });
    }
}
