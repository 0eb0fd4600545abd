namespace JsspMopso;

/// <summary>Keeps one thread's search buffers together in memory.</summary>
/// <remarks>
/// Buffers that threads make at the same moment come to lie interleaved. They then share cache lines, which slows every step by about a seventh.
/// </remarks>
internal static class Buffers
{
    // A larger shop's steps are too long for a few shared lines to matter, and its threads would queue for long.
    private const int MostOperationsInTurn = 10_000;

    private static readonly Lock s_turn = new();

    public static bool HasTurn => s_turn.IsHeldByCurrentThread;

    /// <param name="network">The network that they are for.</param>
    /// <param name="make">Only allocates and fills. It must not call a plug-in, as every solve in the process would wait for it.</param>
    public static T MakeInTurn<T>(Network network, Func<T> make)
    {
        if (network.OperationCount > MostOperationsInTurn)
            return make();
        lock (s_turn)
            return make();
    }
}
