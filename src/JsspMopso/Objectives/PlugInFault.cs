namespace JsspMopso;

internal static class PlugInFault
{
    /// <summary>An error that names the plug-in which broke its contract.</summary>
    public static InvalidOperationException Of<T>(T plugIn, string fault, Exception? cause = null)
        where T : class => new($"The {typeof(T).Name} {plugIn.GetType().Name} {fault}.", cause);
}
