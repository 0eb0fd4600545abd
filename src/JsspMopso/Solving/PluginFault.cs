namespace JsspMopso;

internal static class PluginFault
{
    /// <summary>An error that names the plug-in which broke its contract.</summary>
    public static InvalidOperationException Of<T>(T plugin, string fault, Exception? cause = null)
        where T : class => new($"The {typeof(T).Name} {plugin.GetType().Name} {fault}.", cause);
}
