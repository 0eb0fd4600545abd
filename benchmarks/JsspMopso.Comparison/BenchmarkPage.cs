using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace JsspMopso.Comparison;

/// <summary>Fills the tables of the benchmark page. Each lies between two comments that name it, and the prose is left alone.</summary>
internal sealed class BenchmarkPage(DataFolder data, Runner runner)
{
    private static readonly string[] s_factoryHeadings = ["Shop", "Operations", "Best dispatching rule", "JsspMopso", "First schedule"];

    private readonly Contests _contests = new(data);
    private string _page = "";

    /// <summary>The parts of the page that can be measured on their own.</summary>
    public static string[] Parts { get; } = ["classic", "real", "rules"];

    public void Write(string path, string options, string[] parts)
    {
        _page = File.ReadAllText(path);
        if (parts.Contains("classic"))
        {
            FillClassic();
            QualityPlot.Save(Path.Combine(Path.GetDirectoryName(path)!, "images", "quality-against-time.png"), _contests, runner);
        }
        if (parts.Contains("real"))
            FillReal();
        if (parts.Contains("rules"))
            FillRules();
        foreach (string part in parts)
            Fill($"{part} method", Method($"{options} --only {part}"));
        File.WriteAllText(path, _page);
    }

    public static string Verdict(bool met) => met ? "yes" : "**no**";

    private static IEnumerable<string> Table(string[] headings, IEnumerable<string[]> rows) =>
        rows.Prepend([.. headings.Select(_ => "---")]).Prepend(headings).Select(cells => $"| {string.Join(" | ", cells)} |");

    private static string[] Method(string options)
    {
        const string CpuInfo = "/proc/cpuinfo";
        string? model = File.Exists(CpuInfo) ? File.ReadLines(CpuInfo).FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':')[1].Trim() : null;
        return
        [
            "```sh",
            $"dotnet run -c Release --project benchmarks/JsspMopso.Comparison -- DATA {options}",
            "```",
            "",
            $"Hardware: {model ?? RuntimeInformation.ProcessArchitecture.ToString()}, {Environment.ProcessorCount} cores; {RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}.",
        ];
    }

    private void Fill(string name, IEnumerable<string> lines) =>
        _page = Regex.Replace(_page, $"(?<=<!-- {name} -->\n).*?(?=<!-- end -->)", _ => $"\n{string.Join('\n', lines)}\n\n", RegexOptions.Singleline);

    private void FillClassic()
    {
        // Peak memory belongs to the process, so it is measured before CP-SAT has run.
        Fill("alone", Table(["Measure", "Target", "Measured", "Met"], new SoloMeasures(data, runner, _contests).Rows()));
        Fill("exchange", Table(["Shop", "Schedules each way", "Bytes, both ways", "Round trip"], ClusterMeasures.ExchangeRows()));
        Fill("peers", Table(
            ["Work", "Target", "JsspMopso", "Met", "Plain MOPSO", "CP-SAT (workers)"],
            new[] { _contests.ProvenFronts, _contests.BestFronts, _contests.Makespans, _contests.UnseenMakespans, _contests.Tardiness }.Concat(_contests.Large).Select(PeerRow)));
        Fill("shops", Table(["Shop", "JsspMopso", "Plain MOPSO", "CP-SAT"], new[] { _contests.Makespans, _contests.UnseenMakespans, _contests.BestFronts }.SelectMany(ShopRows)));
        Fill("parts", Table(["Solver", _contests.ProvenFronts.Title, _contests.QuickMakespans.Title], Contender.Variants.Prepend(Contender.Default).Select(PartRow)));
    }

    private void FillReal()
    {
        var real = new RealShopMeasures(data, runner, _contests);
        Fill("dressed", Table(["Shop", "Plain", "Dressed"], real.DressedRows()));
        Fill("factories", Table(s_factoryHeadings, real.FactoryRows(
            ("factory-60", 10), ("factory-300", 10), ("factory-1500", 20), ("factory-8000", 30), ("generated-200", 10), ("generated-1200", 20), ("machine-shop", 10))));
        Fill("fronts", Table(["Shop", "Points", "Makespan", "Weighted tardiness"], real.FrontRows("factory-300", "machine-shop")));
    }

    private void FillRules()
    {
        var real = new RealShopMeasures(data, runner, _contests);
        Fill("families", Table(["Family", "Shops tuned on", "Other shops", "Worst shop"], real.FamilyRows("open", "flow", "assembly", "operators")));
        Fill("crewed", Table(s_factoryHeadings, real.FactoryRows(("factory-60-crewed", 10), ("factory-300-crewed", 10), ("factory-1500-crewed", 20))));
    }

    private string[] PeerRow(Contest contest)
    {
        double ours = contest.Of(runner, Contender.Default), plain = contest.Of(runner, Contender.Mopso);
        var runs = contest.Trials.SelectMany(trial => runner.Run(Contender.Default, trial)).ToList();
        var cpSat = contest.BetterCpSat(runner);
        bool stoppedOnProof = runs.TrueForAll(run => run.Proven);
        return
        [
            contest.Title,
            contest.Target == 0 ? "optimal, and stop" : contest.Format(contest.Target),
            contest.Format(ours) + (stoppedOnProof ? $", proven in {runs.Average(run => run.Seconds):0.000} s" : ""),
            Verdict(contest.IsMetBy(ours) && (contest.Target > 0 || stoppedOnProof)),
            contest.Format(plain),
            $"{contest.Format(contest.Of(runner, cpSat))} ({cpSat.Name.Split(' ')[1]})",
        ];
    }

    private IEnumerable<string[]> ShopRows(Contest contest) => contest.Trials.Select(trial =>
        new[] { Contender.Default, Contender.Mopso, contest.BetterCpSat(runner) }.Select(contender => contest.Format(contest.Of(runner, contender, trial))).Prepend(trial.Shop).ToArray());

    private string[] PartRow(Contender contender) =>
        [contender.Name, .. new[] { _contests.ProvenFronts, _contests.QuickMakespans }.Select(contest => contest.Format(contest.Of(runner, contender)))];
}
