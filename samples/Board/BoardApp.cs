using System.Text.Json;
using JsspMopso;
using JsspMopso.Tables;

namespace Board;

/// <summary>The web server: a request for each thing that a planner does.</summary>
internal static class BoardApp
{
    public static WebApplication Create(string[] args)
    {
        var options = new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory };
        var builder = WebApplication.CreateBuilder(options);
        var settings = builder.Configuration;
        builder.WebHost.UseUrls(settings["urls"] ?? "http://127.0.0.1:5080");
        builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
        settings["AllowedHosts"] = "localhost;127.0.0.1;[::1]";

        var limits = settings.GetValue<int?>("iterations") is { } iterations
            ? Solver.Builder().StopAfterIterations(iterations)
            : Solver.Builder().StopAfter(TimeSpan.FromSeconds(settings.GetValue("seconds", 5.0)));
        var desk = new Desk(limits.Build(), OpenedShop.Read(settings["shop"] ?? Path.Combine(AppContext.BaseDirectory, "joinery.json")));

        var app = builder.Build();
        app.Use(Guard).UseDefaultFiles().UseStaticFiles();
        MapReading(app, desk);
        MapChanging(app, desk);
        return app;
    }

    private static void MapReading(WebApplication app, Desk desk)
    {
        app.MapGet("/chart.js", () => Results.Text(HtmlChart.Script, "text/javascript"));
        app.MapGet("/plan", () => PlanView.Of(desk.Current));
        app.MapPost("/try", (Move move) => Effect.Of(desk.Current.Plan, desk.Try(move)));
        app.MapGet("/report.html", () => Results.Text(HtmlReport.ToHtml(desk.Current.AsResult()), "text/html"));
        app.MapGet("/plan.xlsx", () =>
        {
            using var file = new TemporaryFile("plan.xlsx");
            PlanFile.Write(desk.Current.AsResult(), file.Path);
            return Results.File(File.ReadAllBytes(file.Path), fileDownloadName: "plan.xlsx");
        });
    }

    private static void MapChanging(WebApplication app, Desk desk)
    {
        app.MapPost("/open", async (string name, HttpRequest request) =>
            PlanView.Of(desk.Open(await OpenedShop.ReadAsync(name, request.Body))));
        app.MapPost("/move", (Move move) => PlanView.Of(desk.Make(move)));
        app.MapPost("/pin", (Pinning pinning) => PlanView.Of(desk.Pin(pinning)));
        app.MapPost("/undo", () => PlanView.Of(desk.Undo()));
        app.MapPost("/promise", (Enquiry enquiry, CancellationToken aborted) => Offer.All(desk.Ask(enquiry, aborted)));
        app.MapPost("/take", (int offer) => PlanView.Of(desk.Take(offer)));
        app.MapPost("/stop", desk.Stop);

        // A line of JSON for each better plan.
        app.MapPost("/solve", async (HttpResponse response, CancellationToken aborted) =>
        {
            await foreach (var better in desk.SolveAsync(aborted))
            {
                string line = JsonSerializer.Serialize(PlanView.Of(better), JsonSerializerOptions.Web);
                await response.WriteAsync($"{line}\n", CancellationToken.None);
            }
        });
    }

    /// <summary>Keeps other sites' pages from changing the plan, and turns the library's refusals into answers.</summary>
    private static async Task Guard(HttpContext context, RequestDelegate next)
    {
        if (!HttpMethods.IsGet(context.Request.Method) && context.Request.Headers["Sec-Fetch-Site"] is [not "same-origin"])
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return;
        }

        try
        {
            await next(context);
        }
        catch (InvalidInputException fault) when (!context.Response.HasStarted)
        {
            await Results.Problem(fault.Message, statusCode: StatusCodes.Status400BadRequest).ExecuteAsync(context);
        }
    }
}
