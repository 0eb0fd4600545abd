using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace JsspMopso.Comparison;

/// <summary>Fills the tables of the benchmark page. Each lies between two comments that name it, and the prose is left alone.</summary>
internal sealed class BenchmarkPage(DataFolder data, Runner runner, string path, int? seeds)
{
    /// <summary>The parts that get three seeds unless told otherwise: the README's, and those in which seeds differ most.</summary>
    private static readonly string[] s_seeded =
        ["classic", "dmu", "large", "tardiness", "lines", "factories", "plants", "due-dates", "fronts"];

    private readonly Contests _contests = new(data);

    /// <summary>What can be measured on its own. Peak memory belongs to the process, so the scale comes before CP-SAT has run.</summary>
    public static string[] Parts { get; } =
        ["scale", .. Contests.Families, "lines", "factories", "plants", "due-dates", "dressed",
            "restated", "replans", "fronts", "workloads", "variants", "engines"];

    public void Measure(string part)
    {
        runner.Seeds = seeds ?? (s_seeded.Contains(part) ? 3 : 1);
        var real = new RealShopMeasures(data, runner, _contests);
        switch (part)
        {
            case "scale":
                Fill("scale", new SoloMeasures(data, runner, _contests).Rows());
                Fill("exchange", ClusterMeasures.ExchangeRows());
                break;
            case "lines":
                Fill("lines", new LineMeasures(data, runner).Rows());
                break;
            case "factories":
                Fill("factories", real.FactoryRows(
                    ("factory-60", 10), ("factory-300", 10), ("factory-1500", 20), ("factory-8000", 30),
                    ("factory-60-crewed", 10), ("factory-300-crewed", 10), ("factory-1500-crewed", 20),
                    ("generated-200", 10), ("generated-1200", 20), ("machine-shop", 10)));
                Fill("factory fronts", real.FrontRows("factory-300", "machine-shop"));
                break;
            case "plants":
                Fill("plants", real.PlantRows(
                    ("plant-300-outside-overlap-dates", 10), ("generated-600-week", 10), ("generated-1500-week", 20),
                    ("plant-300-setters", 10), ("plant-300-ovens", 10), ("plant-300-waits", 10), ("plant-60", 10), ("plant-300", 10), ("plant-1500", 20)));
                break;
            case "dressed":
                Fill("dressed", real.DressedRows());
                break;
            case "due-dates":
                Fill("due dates", real.DueDateRows("factory-300", "factory-1500", "factory-300-overloaded"));
                break;
            case "restated":
                Fill("restated", new RestatedMeasures(data, runner, _contests).Rows());
                break;
            case "replans":
                Fill("replans", new ReplanMeasures(data, runner).Rows("mill 1", "mill 2", "mill 3"));
                break;
            case "fronts":
                Contender[] peers = [Contender.Default, Contender.Mopso, Contender.Nsga2, Contender.CpSat];
                Fill("fronts", [Row(_contests.ProvenFronts, peers), Row(_contests.BestFronts, peers)]);
                break;
            case "workloads":
                Fill("workloads", [Row(_contests.WorkloadPoints, Contender.Default), Row(_contests.WorkloadEnds, Contender.Default)]);
                break;
            case "variants":
                Fill("variants", Contender.Variants.Prepend(Contender.Default).Select(VariantRow));
                break;
            case "engines":
                Fill("engines", new EngineMeasures(runner).Rows());
                break;
            default:
                Fill("families", _contests.Of(part).Select(FamilyRow));
                break;
        }

        if (part == "classic" && runner.RunsCpSat)
            QualityPlot.Save(Path.Combine(Path.GetDirectoryName(path)!, "images", "quality-against-time.png"), _contests, runner);
        string ofDefault = seeds is null ? $"3 in the parts {string.Join(", ", s_seeded)}, and else 1" : $"{seeds}";
        string seeding = $"Seeds of the default solver: {ofDefault}. Seeds of the others: {runner.PeerSeeds}.";
        Replace("method", _ => [$"{Hardware()}.", seeding]);
    }

    private static string Hardware()
    {
        const string CpuInfo = "/proc/cpuinfo";
        string? model = (File.Exists(CpuInfo) ? File.ReadLines(CpuInfo) : []).FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal));
        string processor = model?.Split(':')[1].Trim() ?? RuntimeInformation.ProcessArchitecture.ToString();
        return $"{processor}, {Environment.ProcessorCount} cores; {RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}";
    }

    private string[] Row(Contest contest, params Contender[] contenders) => [contest.Title, .. contenders.Select(contender => contest.Cell(runner, contender))];

    private string[] VariantRow(Contender contender) =>
        [contender.Name, _contests.ProvenFronts.Cell(runner, contender), _contests.QuickMakespans.Cell(runner, contender)];

    private string[] FamilyRow(Contest contest)
    {
        var (shop, gap) = contest.Trials.Select(trial => (trial.Shop, Gap: contest.Of(runner, Contender.Default, trial))).MaxBy(each => each.Gap);
        string peer = contest.Peer is { } cpSat ? contest.Cell(runner, cpSat) : "Not run";
        return [.. Row(contest, Contender.Default), gap > 0 ? $"{shop}, {gap:0.00}%" : "", peer, contest.Published];
    }

    /// <summary>Each row replaces the one with the same first cells, or is added. The page keeps its own headings.</summary>
    private void Fill(string table, IEnumerable<string[]> rows)
    {
        string[][] measured = [.. rows];
        Replace(table, lines =>
        {
            foreach (string[] cells in measured)
            {
                int keyCells = measured.Count(other => other[0] == cells[0]) > 1 ? 2 : 1;
                int place = lines.FindIndex(line => line.StartsWith($"| {string.Join(" | ", cells[..keyCells])} |", StringComparison.Ordinal));
                string Kept(int column) => place >= 0 ? lines[place].Split('|')[column + 1].Trim() : "Not run";
                string row = $"| {string.Join(" | ", cells.Select((cell, column) => cell == Runner.AsBefore ? Kept(column) : cell))} |";
                if (place >= 0)
                    lines[place] = row;
                else
                    lines.Add(row);
            }
            return lines;
        });
    }

    private void Replace(string name, Func<List<string>, IEnumerable<string>> change) => File.WriteAllText(path, Regex.Replace(
        File.ReadAllText(path),
        $"(?<=<!-- {name} -->\n).*?(?=<!-- end -->)",
        old => $"\n{string.Join('\n', change([.. old.Value.Split('\n', StringSplitOptions.RemoveEmptyEntries)]))}\n\n",
        RegexOptions.Singleline));
}
