using System.Text;

namespace JsspMopso;

/// <summary>An experiment's file of runs. Rows of other shops, solvers and seeds stay in it.</summary>
internal sealed class RunJournal
{
    private readonly string? _path;
    private readonly OrderedDictionary<(string Shop, string Solver, long Seed), ExperimentRun> _runs = [];

    /// <param name="path">The file, or null to keep none.</param>
    public RunJournal(string? path)
    {
        if ((_path = path) is null)
            return;
        OutputFile.RequireWritable(_path);
        foreach (var run in File.Exists(_path) ? RunCsv.Read(_path) : [])
            _runs[(run.Shop, run.Solver, run.Seed)] = run;
    }

    public ExperimentRun? Find(Trial trial)
    {
        if (!_runs.TryGetValue((trial.ShopName, trial.SolverName, trial.Seed), out var run))
            return null;
        int objectives = (trial.Solver.Options.Objectives ?? Objective.DefaultsFor(trial.Shop)).Length;
        return run.Setup == trial.Setup && run.Points.All(point => point.Length == objectives) ? run : throw new InvalidInputException(
            $"It holds a run of '{run.Solver}' on '{run.Shop}' from before the shop or a setting changed. Name another file, or delete this one.", _path);
    }

    public void Save(params IEnumerable<ExperimentRun> runs)
    {
        foreach (var run in runs)
            _runs[(run.Shop, run.Solver, run.Seed)] = run;

        // Without a byte-order mark, Excel reads UTF-8 as the local code page.
        if (_path is not null)
            OutputFile.Replace(_path, stream => stream.Write(Encoding.UTF8.GetBytes($"\uFEFF{RunCsv.Write(_runs.Values)}")));
    }
}
