using Orleans.Concurrency;

namespace JsspMopso.Orleans;

/// <summary>One run's search on one silo.</summary>
[Alias("jssp.IIsland")]
internal interface IIsland : IGrainWithStringKey
{
    /// <summary>Starts searching, unless it finds itself on another silo or the run has an island there. One-way, so that a dead silo holds nobody up.</summary>
    [OneWay, Alias("Enlist")]
    Task Enlist(string runId, SiloAddress silo);
}
