namespace JsspMopso.Orleans;

/// <summary>A silo's network, its threads, and the plug-ins that runs may name. Every silo of a cluster needs the same plug-ins.</summary>
public sealed class IslandOptions
{
    /// <summary>The network. Set null if the host sets up clustering itself, with a grain storage named <c>jssp</c>.</summary>
    public ClusterNetwork? Network { get; set; } = new();

    /// <summary>The threads of each search on this silo. The default is one for each core.</summary>
    public int Threads { get; set; } = Environment.ProcessorCount;

    /// <summary>Objectives beside the built-in ones, found by their names.</summary>
    public ICollection<IObjective> Objectives { get; } = [];

    /// <summary>
    /// Named changes to the solver, such as <c>solver => solver.WithMoveOperator(_ => new Drift())</c>. They may require
    /// constraints, and set anything but the archive, through which islands trade.
    /// </summary>
    public IDictionary<string, Action<SolverBuilder>> PlugIns { get; } = new Dictionary<string, Action<SolverBuilder>>();

    internal SolverBuilder SolverWith(IEnumerable<string> plugIns)
    {
        var solver = Solver.Builder();
        foreach (string name in plugIns)
            PlugIn(name)(solver);
        return solver;
    }

    private Action<SolverBuilder> PlugIn(string name) =>
        PlugIns.TryGetValue(name, out var plugIn) ? plugIn : throw new InvalidInputException($"No plug-in named '{name}' is registered on this silo. It has [{string.Join(", ", PlugIns.Keys)}].");
}
