using System.CommandLine;
using JsspMopso.Comparison;

var data = new Argument<DirectoryInfo>("DATA") { Description = "The folder of benchmark shops and reference values." }.AcceptExistingOnly();
var seeds = new Option<int?>("--seeds") { Description = "How many seeds the default solver runs. By default 3 or 1, by the part." };
var peerSeeds = new Option<int?>("--peer-seeds") { Description = "How many seeds its peers run. By default --seeds, or 1." };
var page = new Option<string>("--page") { Description = "The page whose tables are replaced.", DefaultValueFactory = _ => "docs/benchmarks.md" };
var journal = new Option<string?>("--journal") { Description = "A file that keeps each run, so that an interrupted comparison can go on where it stopped." };
var noCpSat = new Option<bool>("--no-cp-sat") { Description = "Leaves CP-SAT's figures as the page has them, which halves the time." };
var only = new Option<string[]>("--only") { Description = "A family or another part of the page to measure. May be repeated.", DefaultValueFactory = _ => BenchmarkPage.Parts }
    .AcceptOnlyFromAmong(BenchmarkPage.Parts);
var command = new RootCommand("Runs the default solver and its peers in turn, and writes the tables.") { data, seeds, peerSeeds, page, journal, noCpSat, only };

command.SetAction(parsed =>
{
    var folder = new DataFolder(parsed.GetRequiredValue(data).FullName);
    var runner = new Runner(folder, parsed.GetValue(peerSeeds) ?? parsed.GetValue(seeds) ?? 1, parsed.GetValue(journal))
    {
        RunsCpSat = !parsed.GetValue(noCpSat),
    };
    var tables = new BenchmarkPage(folder, runner, parsed.GetRequiredValue(page), parsed.GetValue(seeds));
    foreach (string part in parsed.GetRequiredValue(only))
        tables.Measure(part);
});
return command.Parse(args).Invoke();
