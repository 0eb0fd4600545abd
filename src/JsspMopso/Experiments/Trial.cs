using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace JsspMopso;

/// <summary>A run that an experiment is to make. <paramref name="Setup"/> is from <see cref="SetupOf"/>.</summary>
internal sealed record Trial(string ShopName, Shop Shop, string SolverName, Solver Solver, int Seed, string Setup)
{
    /// <summary>A digest of the shop and of the settings that can be read, by which a saved run is known to be this one.</summary>
    public static string SetupOf(Shop shop, SolverOptions options)
    {
        string objectives = string.Join(',', (options.Objectives ?? Objective.DefaultsFor(shop)).Select(objective => objective.Name));
        bool hangsOnThreads = options is { TimeLimit: not null } or { IterationLimit: null, StagnationLimit: null, EvaluationLimit: null };
        FormattableString[] parts =
        [
            $"{objectives} {options.Algorithm} {options.SwarmSize} {options.Effort} {options.C1} {options.C2} {options.Inertia}",
            $"{options.TimeLimit} {options.IterationLimit} {options.StagnationLimit} {options.EvaluationLimit} {options.StopAtLowerBound}",
            $"{options.Decoder is null} {options.MoveOperator is null} {options.LocalSearch is null} {options.Archive is null}",
            $"{(hangsOnThreads ? options.Threads : 0)} {ShopFile.ToJson(shop).ReplaceLineEndings("")}",
        ];
        byte[] text = Encoding.UTF8.GetBytes(string.Concat(parts.Select(part => part.ToString(CultureInfo.InvariantCulture))));

        // The letter keeps a spreadsheet from taking it for a number.
        return $"s{Convert.ToHexStringLower(SHA256.HashData(text), 0, 6)}";
    }

    /// <returns>Null if it was cancelled.</returns>
    public ExperimentRun? Run(CancellationToken cancellation)
    {
        if (cancellation.IsCancellationRequested)
            return null;
        var result = Solver.ToBuilder().WithSeed(Seed).Build().Solve(Shop, progress: null, cancellation);
        return result.StopReason == StopReason.Cancelled ? null : new ExperimentRun
        {
            Shop = ShopName,
            Solver = SolverName,
            Seed = Seed,
            Elapsed = result.Elapsed,
            Evaluations = result.Evaluations,
            Points = result.Points,
            Setup = Setup,
        };
    }
}
