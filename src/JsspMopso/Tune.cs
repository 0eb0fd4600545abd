namespace JsspMopso;

internal static class Tune
{
    private static readonly Dictionary<string, double> s_values = (Environment.GetEnvironmentVariable("TUNE") ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries)
        .Select(p => p.Split('=')).ToDictionary(p => p[0], p => double.Parse(p[1], System.Globalization.CultureInfo.InvariantCulture));

    public static double Get(string name, double value) => s_values.GetValueOrDefault(name, value);
}

internal static class Tune2
{
    public static readonly int SweepLimit = (int)Tune.Get("sweep", 1000);
}
