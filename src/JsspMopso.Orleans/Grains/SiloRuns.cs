using System.Collections.Concurrent;

namespace JsspMopso.Orleans;

/// <summary>The runs that have an island on this silo, so that none gets two however often it is enlisted. Thread-safe.</summary>
internal sealed class SiloRuns
{
    private readonly ConcurrentDictionary<string, GrainId> _islands = [];

    public bool Has(string runId) => _islands.ContainsKey(runId);

    public bool TryClaim(string runId, GrainId island) => _islands.TryAdd(runId, island);

    /// <summary>Does nothing unless this island holds the claim.</summary>
    public void Release(string runId, GrainId island) => _islands.TryRemove(KeyValuePair.Create(runId, island));
}
