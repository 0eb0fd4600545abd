using System.CommandLine;

namespace JsspMopso.Cli;

internal sealed class WhatIfCommand : Command
{
    private readonly Option<string[]> _variants = new("--variant")
    {
        HelpName = "SHOP",
        Description = "A changed copy of the shop, such as with a Saturday or another mill. May be repeated.",
        Required = true,
    };

    private readonly ReplanInput _replan;
    private readonly Search _search;
    private readonly ShopInput _input;

    public WhatIfCommand(Terminal terminal, CancellationToken interrupted)
        : base("what-if", "Compares a plan's shop with variants of it, each searched from that plan for equally long.")
    {
        Add(_variants);
        _replan = new ReplanInput(this, terminal, needsNow: false);
        (_search, _input) = (new Search(this, terminal, interrupted), new ShopInput(this, terminal));
        SetAction(parsed => Run(parsed, terminal, interrupted));
    }

    /// <summary>The objectives first, and then what a planner asks whatever they are.</summary>
    private static IEnumerable<(string Name, Func<Scenario, string> Cell)> Measures(IObjective[] objectives, Shop shop)
    {
        static (string, Func<Scenario, string>) Of(string name, IObjective objective) =>
            (name, each => PlainWords.Value(objective, each.Plan.Shop, each.Result.Chosen[objective]));

        foreach (var objective in objectives.Except([Objective.TardyJobs, Objective.Makespan, Objective.TotalSetupTime]))
            yield return Of(PlainWords.Heading(objective, shop), objective);
        yield return ("late orders", each => $"{each.Plan.LateJobs.Count}");
        yield return Of("finish", Objective.Makespan);
        yield return Of("setups", Objective.TotalSetupTime);
        yield return ("bottleneck", each =>
            each.Bottleneck is { } machine ? $"{machine} ({each.Plan.LoadOf(machine).BusyShare:0%})" : "-");
        yield return ("orders that gain", each => $"{each.Gaining.Length}");
        yield return ("orders that lose", each => $"{each.Losing.Length}");
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken interrupted)
    {
        string[] paths = parsed.GetRequiredValue(_variants);
        bool writesFiles = _search.WritesFiles(parsed) || _replan.Outputs(parsed).Length > 0;
        if (paths.Length > 1 && writesFiles)
            throw new InvalidInputException("A file can hold only one variant's plan. Give one --variant, or write no file.");

        bool needsWeights = _search.NeedsWeights(parsed, byDefault: true);
        var today = _replan.Read(parsed, _input, needsWeights);
        InputShop[] variants = [.. paths.Select(path => _replan.Read(parsed, _input, needsWeights, new Variant(path, today)))];
        var all = today with { Files = [.. today.Files, .. variants.SelectMany(variant => variant.Files)] };
        IObjective[] byDefault = [today.Shop.HasDueDates ? Objective.TotalWeightedTardiness : Objective.Makespan];
        var setup = _search.Read(parsed, all, byDefault, _replan.Outputs(parsed));

        var whatIf = WhatIf.CompareReplans(today.Shop, variants.Select(variant => variant.Shop), setup.Solver, interrupted);

        Scenario[] scenarios = [whatIf.Base, .. whatIf.Variants];
        var rows = Measures(setup.Objectives, today.Shop).Select(measure => scenarios.Select(measure.Cell).Prepend(measure.Name));
        PlainTable.Write(["", "as it is", .. paths], rows, terminal.Output);
        foreach (var (name, scenario) in paths.Prepend("As it is").Zip(scenarios))
            Tell(name, scenario, terminal);
        if (paths.Length > 1)
            return scenarios.All(each => each.Result.IsFeasible) ? ExitCode.Success : ExitCode.Infeasible;

        _replan.Save(parsed, whatIf.Variants[0].Plan.Shop);
        return _search.Deliver(parsed, whatIf.Variants[0].Result, variants[0]);
    }

    private static void Tell(string name, Scenario scenario, Terminal terminal)
    {
        if (!scenario.Gaining.IsEmpty)
            terminal.Output.WriteLine(Terminal.Printable($"{name} gains: {RunSummary.Named(scenario.Gaining)}."));
        if (!scenario.Losing.IsEmpty)
            terminal.Output.WriteLine(Terminal.Printable($"{name} loses: {RunSummary.Named(scenario.Losing)}."));
        if (!scenario.Result.IsFeasible)
            terminal.Tell($"{name}: no plan was found that keeps every hard rule. {scenario.Result.Chosen.Breaches[0]}");
    }
}
