namespace JsspMopso.Orleans;

/// <summary>One run: holds the merged front, and keeps an island going on every silo. Its key is the run's id.</summary>
[Alias("jssp.ICoordinator")]
internal interface ICoordinator : IGrainWithStringKey
{
    /// <summary>Starts the run, unless it has started. Returns why it cannot, or null.</summary>
    [Alias("Start")]
    Task<string?> Start(RunRequest request);

    /// <summary>The run with the time that it has left, or null if there is none.</summary>
    [Alias("Describe")]
    Task<RunRequest?> Describe();

    [Alias("Exchange")]
    Task<IslandOrders> Exchange(IslandReport report);

    /// <summary>What a client with these points lacks, or null if there is no such run.</summary>
    [Alias("Poll")]
    Task<RunStatus?> Poll(long[][] points, bool cancel);

    [Alias("Delete")]
    Task Delete();
}
