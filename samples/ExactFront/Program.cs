using System.CommandLine;
using JsspMopso;
using JsspMopso.OrTools;

var shopPath = new Argument<string>("SHOP") { Description = "A shop with due dates." };
var timeLimit = new Option<double?>("--time-limit") { HelpName = "SECONDS", Description = "Without it, the run lasts until the front is proven." };
var output = new Option<string>("--output") { HelpName = "RESULT.json" };
var cold = new Option<bool>("--cold") { Description = "Runs CP-SAT alone, without the swarm's front." };
var command = new RootCommand("Finds and proves the front of makespan and max-lateness.") { shopPath, timeLimit, output, cold };

command.SetAction(async (parsed, interrupted) =>
{
    try
    {
        var builder = ExactSolver.Builder().Minimize(Objective.Makespan, Objective.MaxLateness);
        if (parsed.GetValue(timeLimit) is { } seconds)
            builder.StopAfter(TimeSpan.FromSeconds(double.IsNaN(seconds) ? 0 : Math.Clamp(seconds, 0, int.MaxValue)));
        if (parsed.GetValue(cold))
            builder.Cold();

        var shop = ShopFile.Read(parsed.GetRequiredValue(shopPath));
        string? path = parsed.GetValue(output);
        if (path is not null)
            OutputFile.RequireWritable(path);

        var result = await builder.Build().SolveAsync(shop, cancellationToken: interrupted);
        foreach (var solution in result.Front)
            Console.WriteLine($"{solution}{(result.ProvenOptimal.Contains(solution) ? "  (proven optimal)" : "")}");
        Console.Error.WriteLine($"After {result.Elapsed.TotalSeconds:0.0} s the front is {(result.Proven ? "proven" : "not proven")} complete.");
        if (path is not null)
            ResultFile.Write(result, path);
        return 0;
    }
    catch (InvalidInputException fault)
    {
        Console.Error.WriteLine($"error: {fault.Message}");
        return 2;
    }
});

var invocation = command.Parse(args);

// By default the process is ended two seconds after Ctrl+C, which can be before CP-SAT has stopped and the result is written.
int exitCode = await invocation.InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = TimeSpan.FromMinutes(10) });
return invocation.Errors.Count > 0 ? 2 : exitCode;
