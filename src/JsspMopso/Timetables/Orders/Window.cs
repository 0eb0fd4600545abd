namespace JsspMopso;

/// <summary>Consecutive places in the topological order. As that is sorted by time, they are a slice of time across all machines.</summary>
internal readonly record struct Window(int First, int Length)
{
    public int End => First + Length;
}
