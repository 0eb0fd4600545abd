using System.CommandLine;
using System.Diagnostics;

namespace JsspMopso.Cli;

internal sealed class PromiseCommand : Command
{
    private const int MostWaitsNamed = 3, MostJobsNamed = 5;

    private readonly ReplanInput _replan;
    private readonly Search _search;
    private readonly ShopInput _input;

    public PromiseCommand(Terminal terminal, CancellationToken interrupted)
        : base("promise", "Gives each job that the plan lacks the earliest date that harms no other order, and says what sooner would cost.")
    {
        _replan = new ReplanInput(this, terminal, needsNow: false);
        (_search, _input) = (new Search(this, terminal, interrupted), new ShopInput(this, terminal));
        SetAction(parsed => Run(parsed, terminal, interrupted));
    }

    private static IEnumerable<string[]> Rows(Promise promise)
    {
        var shop = promise.Plan.Shop;
        string due = promise.Job.Due is { } time ? PlainWords.Due(shop, time) : "-";
        yield return [promise.Job.Name, due, PlainWords.Moment(shop, promise.Date),
            promise.MakesLate.IsEmpty ? "none" : RunSummary.Named(promise.MakesLate, MostJobsNamed)];
        foreach (var earlier in promise.EarlierDates)
            yield return [promise.Job.Name, due, PlainWords.Moment(shop, earlier.Date),
                RunSummary.Named(earlier.MakesLate, MostJobsNamed)];
    }

    private static string Explained(Promise promise)
    {
        var shop = promise.Plan.Shop;
        var waits = promise.HeldBackBy.Take(MostWaitsNamed)
            .Select(wait => $"{Cause(wait)} ({PlainWords.Length(shop, wait.Length)})").ToList();
        string verdict = promise.Date > promise.Job.Due ? ", which is after its due date" : "";
        string harm = promise.MakesLate.IsEmpty ? ""
            : $"To keep a hard rule, it makes late: {RunSummary.Named(promise.MakesLate, MostJobsNamed)}. ";
        return $"{promise.Job} can be promised for {PlainWords.Moment(shop, promise.Date)}{verdict}. {harm}"
            + (waits.Count == 0 ? "Nothing holds it back." : $"It is held back by {string.Join(", ", waits)}.");
    }

    private static string Cause(TimeSpent wait) => wait.Use switch
    {
        TimeUse.Setup => "setups",
        TimeUse.Break => wait.WaitsFor is { } name ? $"the downtime of {name}" : "time off",
        TimeUse.Material => "its material",
        TimeUse.Part => $"the part {wait.WaitsFor}",
        TimeUse.Setter => $"the setter {wait.WaitsFor}",
        TimeUse.Load => $"its load in {wait.WaitsFor}",
        _ => wait.WaitsFor ?? "a pin or a limit on waiting",
    };

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken interrupted)
    {
        if (_search.PutsOff(parsed))
            throw new InvalidInputException("--just-in-time would put a new order off past the date that is promised. Use it in the next replan.");
        var today = _replan.Read(parsed, _input, _search.NeedsWeights(parsed, byDefault: false));
        var setup = _search.Read(parsed, today, Objective.DefaultsFor(today.Shop), _replan.Outputs(parsed));
        Array.ForEach(setup.Objectives, objective => objective.Validate(today.Shop));

        long began = Stopwatch.GetTimestamp();
        var promises = Promise.For(today.Shop, setup.Solver, interrupted);
        if (promises.IsEmpty)
            throw new InvalidInputException("The plan already has every job of the shop, so there is nothing to promise. Add the new orders to the shop.");

        PlainTable.Write(["order", "due", "date", "makes late"], promises.SelectMany(Rows), terminal.Output);
        foreach (var promise in promises)
            terminal.Tell(Explained(promise));
        terminal.Tell($"Against the old plan. {new ScheduleChanges(today.Shop.PreviousPlan, promises[0].Plan)}");

        var reason = interrupted.IsCancellationRequested ? StopReason.Cancelled : StopReason.Stagnation;
        _replan.Save(parsed, today.Shop);
        var result = new SolveResult([new Solution(promises[0].Plan, setup.Objectives)], reason, Stopwatch.GetElapsedTime(began));
        return _search.Deliver(parsed, result, today);
    }
}
