using System.Net;
using System.Net.Http.Json;
using System.Text.RegularExpressions;
using Board;
using JsspMopso.Tables;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace JsspMopso.Board.Tests;

public sealed class BoardTests : IDisposable
{
    private const float Row = 26;

    /// <summary>
    /// Its one best plan has a on the saw and then the mill, and b behind it on the saw. The spare is slow, and Bo is free.
    /// </summary>
    private static readonly Shop s_shop = Shop.Builder().Resource("Ana").Resource("Bo")
        .Job("a", job => job.Due(20).On("saw", 10).OrOn("spare", 30).On("mill", 10).Needs("Ana", "Bo"))
        .Job("b", job => job.Due(20).On("saw", 10))
        .Job("long", job => job.Due(100).On("kiln", 100))
        .Build();

    private static readonly Shop s_hard = ShopGenerator.Random(20, 15, seed: 1);

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [BrowserFact]
    public Task ADragShowsItsEffectAndIsMadeOnTheDropAndCanBeUndone() => Use(async page =>
    {
        await Bar(page, 0).Grab(across: 0, down: Row);
        await Expect(Effect(page)).ToHaveTextAsync("2 steps move. Weighted tardiness rises by 20. The finish stays. Makes late: a.");
        await Expect(page.Locator("#gantt .ghost")).ToHaveCountAsync(1);
        await Expect(page.Locator("#gantt .pushed")).ToHaveCountAsync(2);
        await Expect(Figures(page)).ToContainTextAsync("0 of 3 orders late");

        await page.Mouse.UpAsync();
        await Expect(Figures(page)).ToContainTextAsync("1 of 3 orders late");
        await Expect(page.Locator("#selected")).ToHaveTextAsync("a, step 1 of 2, on spare");
        await page.Locator("#undo").ClickAsync();
        await Expect(Effect(page)).ToHaveTextAsync("Undone: Moved a step 1.");
        await Expect(Figures(page)).ToContainTextAsync("0 of 3 orders late");
    });

    [BrowserFact]
    public Task ARefusedMoveSaysWhyAndABarGoesToAnotherPerson() => Use(async page =>
    {
        await Bar(page, 1).Grab(across: -60);
        await page.Mouse.UpAsync();
        await Expect(Effect(page)).ToContainTextAsync(new Regex("^Not possible: a step 2 cannot start .* a step 1 lets it at 10"));
        await Idle(page);

        await page.Locator("#gantt .bar[data-id='1']").Last.Grab(across: 0, down: Row);
        await page.Mouse.UpAsync();
        await Expect(Effect(page)).ToContainTextAsync("Moved a step 2.");
        await Bar(page, 1).HoverAsync(new() { Force = true });
        await Expect(page.Locator("#details")).ToContainTextAsync("With Bo");
    });

    [BrowserFact]
    public Task APinnedBarStaysWhenTheRestIsPlannedAgainAndIsInTheDownload() => Use(async page =>
    {
        await Bar(page, 0).Grab(across: 0, down: Row);
        await page.Mouse.UpAsync();
        await Expect(Effect(page)).ToContainTextAsync("Moved a step 1.");
        await Press(page, "Pin its machine", "Pinned the machine of a step 1.");
        await Press(page, "Plan the rest again", "Planned again.");
        await Expect(Figures(page)).ToContainTextAsync("1 of 3 orders late");

        var download = await page.RunAndWaitForDownloadAsync(() => page.Locator("#download").ClickAsync());
        await download.SaveAsAsync(_folder.PathOf("plan.xlsx"));
        Assert.Equal("spare", PlanFile.ReadBack(_folder.PathOf("plan.xlsx"), s_shop, now: 0).Build().Operations[0].Pin?.Machine);

        await Press(page, "Unpin", "Unpinned a step 1.");
        await Press(page, "Plan the rest again", "Planned again.");
        await Expect(Figures(page)).ToContainTextAsync("0 of 3 orders late");
    });

    [BrowserFact]
    public Task TheKeyboardAloneMovesPinsPlansUndoesAndPromises() => Use(async page =>
    {
        async Task Type(params string[] keys)
        {
            foreach (string key in keys)
                await page.Keyboard.PressAsync(key);
        }

        async Task Enter(string control, string said)
        {
            await Idle(page);
            await page.Locator(control).First.PressAsync("Enter");
            await Expect(Effect(page)).ToContainTextAsync(said);
        }

        await page.Locator("#gantt").FocusAsync();
        await Type("ArrowRight", "ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight");
        await Expect(Effect(page)).ToContainTextAsync("1 step moves. Weighted tardiness rises by 2.");
        await Type("Escape");
        await Expect(page.Locator("#gantt .ghost")).ToHaveCountAsync(0);
        await Type("Shift+ArrowRight");
        await Enter("#gantt", "Moved b step 1. 1 step moves. Weighted tardiness rises by 1.");

        await Enter("[data-pin='time']", "Pinned the time of b step 1.");
        await Enter("#solve", "Planned again.");
        await Expect(Figures(page)).ToContainTextAsync("1 of 3 orders late");
        await Enter("#undo", "Undone: Planned again.");
        await Enter("#undo", "Undone: Pinned the time");
        await Expect(page.Locator("#gantt .pinned")).ToHaveCountAsync(0);

        await page.Locator("#promise summary").PressAsync("Enter");
        await Type("Tab", "Tab", "ArrowDown");
        await Enter("#order-name", "New order can be promised for 30.");
        await Enter("#offers button", "Took New order for 30.");
        await Expect(Figures(page)).ToContainTextAsync("of 4 orders late");
    });

    [BrowserFact]
    public Task APromiseNamesWhoWouldPayForAnEarlierDate() => Use(async page =>
    {
        await page.Locator("#promise summary").ClickAsync();
        await page.Locator("#order-like").SelectOptionAsync("long");
        await page.Locator("#order-name").FillAsync("a");
        await Press(page, "Find a date", "There is already an order 'a'.");
        await page.Locator("#order-name").FillAsync("<b>rush</b>");
        await Press(page, "Find a date", "<b>rush</b> can be promised for 200.");

        await Expect(page.Locator("#offers li")).ToHaveTextAsync(
            ["Take it for 200 Harms no other order. It is held back by kiln (100).", "Take it for 100 Makes late: long."]);
        await Press(page, "Take it for 100", "Took <b>rush</b> for 100.");
        await Expect(Figures(page)).ToContainTextAsync("1 of 4 orders late");
    });

    [Fact]
    public void ANewOrderWaitsForPartsOfItsOwn()
    {
        var shop = Shop.Builder().Job("frame", job => job.On("saw", 10)).Job("cart", job => job.On("weld", 5).After("frame")).Build();
        var solver = Solver.Builder().StopAfterIterations(1).Build();

        var today = new Enquiry("new", Like: "cart").AddTo(solver.Solve(shop).Chosen.Schedule);

        Assert.Equal(25, Assert.Single(Promise.For(today, solver)).Date);
    }

    [BrowserFact]
    public Task AWorkbookIsOpenedAndPlannedAndABadFileIsRefusedByItsName() => Use(async page =>
    {
        await page.Locator("#open").SetInputFilesAsync(_folder.Write("bad.csv", "Job,Machine,Duration\na,saw,soon"));
        await Expect(Effect(page)).ToContainTextAsync(new Regex(@"^bad\.csv.*soon"));
        await Idle(page);

        ShopTables.WriteTemplate(_folder.PathOf("orders.xlsx"));
        await page.Locator("#open").SetInputFilesAsync(_folder.PathOf("orders.xlsx"));
        await Expect(page.Locator("h1")).ToHaveTextAsync("orders.xlsx");
        await Expect(Effect(page)).ToHaveTextAsync("Planned again.");
    });

    [BrowserFact]
    public Task APlanImprovesInViewUntilItIsStopped() => Serve(s_hard, int.MaxValue, url => Chromium.Use(url, async page =>
    {
        await Expect(page.Locator("#solve")).ToHaveTextAsync("Stop");
        long first = Solver.Builder().StopAfterIterations(0).Build().Solve(s_hard).Chosen.Schedule.Makespan;
        await page.WaitForFunctionAsync(@"first => document.getElementById('figures').textContent.replace(/\D/g, '') < first",
            (double)first);

        await Expect(page.Locator("#solve")).ToHaveTextAsync("Stop");
        await page.Locator("#solve").ClickAsync();
        await Expect(Effect(page)).ToHaveTextAsync("Planned again.");
    }));

    [Fact]
    public Task AnotherSiteOrHostNameOrAStalePageChangesNothing() => Serve(s_shop, iterations: 1, async url =>
    {
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(url) };
        using var foreign = new HttpRequestMessage(HttpMethod.Post, "solve") { Headers = { { "Sec-Fetch-Site", "cross-site" } } };
        using var renamed = new HttpRequestMessage(HttpMethod.Get, "plan") { Headers = { Host = "elsewhere.example" } };
        var stale = await client.PostAsJsonAsync("pin", new Pinning(Guid.Empty, 0, "time"));

        Assert.Equal(HttpStatusCode.Forbidden, (await client.SendAsync(foreign)).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await client.SendAsync(renamed)).StatusCode);
        Assert.Contains("The plan has changed", await stale.Content.ReadAsStringAsync());
    });

    private static ILocator Bar(IPage page, int step) => page.Locator($"#gantt .bar[data-id='{step}']").First;

    private static ILocator Effect(IPage page) => page.Locator("#effect");

    private static ILocator Figures(IPage page) => page.Locator("#figures");

    private static Task Idle(IPage page) => Expect(page.Locator("body")).ToHaveAttributeAsync("aria-busy", "false");

    private static async Task Press(IPage page, string button, string said)
    {
        await Idle(page);
        await page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();
        await Expect(Effect(page)).ToHaveTextAsync(said);
    }

    private Task Use(Func<IPage, Task> use) => Serve(s_shop, iterations: 3, url => Chromium.Use(url, async page =>
    {
        await Expect(Effect(page)).ToHaveTextAsync("Planned again.");
        await Idle(page);
        await use(page);
    }));

    private async Task Serve(Shop shop, int iterations, Func<string, Task> use)
    {
        ShopFile.Write(shop, _folder.PathOf("shop.json"));
        string[] settings = ["--urls", "http://127.0.0.1:0", "--Logging:LogLevel:Default=Error"];
        await using var app = BoardApp.Create(["--shop", _folder.PathOf("shop.json"), "--iterations", $"{iterations}", .. settings]);
        await app.StartAsync();
        await use(app.Urls.Single());
        await app.StopAsync();
    }
}
