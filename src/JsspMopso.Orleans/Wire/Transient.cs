namespace JsspMopso.Orleans;

internal static class Transient
{
    /// <summary>Whether a call failed in a way that a lost silo or storage explains, so that it may succeed if repeated.</summary>
    public static bool Is(Exception fault) => fault is TimeoutException or OrleansException or IOException or System.Net.Sockets.SocketException or OperationCanceledException
        || fault.GetType().Namespace?.StartsWith("Orleans", StringComparison.Ordinal) == true;
}
