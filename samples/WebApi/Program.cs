using JsspMopso;

// POST a shop to /solve, and get its front back as result JSON. The server listens on loopback unless --urls says otherwise.
var builder = WebApplication.CreateBuilder(args);
builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = 10 << 20);
var app = builder.Build();

// A solve takes every core, so requests take turns.
using var turn = new SemaphoreSlim(1);

app.MapPost("/solve", async (HttpRequest request, CancellationToken aborted, double seconds = 2) =>
{
    if (seconds is not (> 0 and <= 60))
        return Results.Problem("seconds must be above 0 and at most 60.", statusCode: 400);

    using var body = new StreamReader(request.Body);
    string text = await body.ReadToEndAsync(aborted);
    await turn.WaitAsync(aborted);
    try
    {
        var solver = Solver.Builder().StopAfter(TimeSpan.FromSeconds(seconds)).Build();
        var result = await solver.SolveAsync(ShopFile.Parse(text), cancellationToken: aborted);
        Log.Solved(app.Logger, result.StopReason, result.Front.Length);
        return Results.Text(ResultFile.ToJson(result), "application/json");
    }
    catch (InvalidInputException fault)
    {
        return Results.Problem(fault.Message, statusCode: 400);
    }
    finally
    {
        turn.Release();
    }
});

app.Run();

internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "A solve ended by {Reason} with a front of {Points}.")]
    public static partial void Solved(ILogger logger, StopReason reason, int points);
}
