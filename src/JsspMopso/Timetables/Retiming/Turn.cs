namespace JsspMopso;

/// <summary>Who goes first among steps whose turns come at one time.</summary>
internal enum Standing
{
    /// <summary>A step of no duration, which others may be waiting for.</summary>
    Instant,

    /// <summary>A step that was put or pinned there.</summary>
    Ahead,

    Usual,

    /// <summary>A step in an oven, whose whole load must have arrived.</summary>
    Load,

    /// <summary>A step that gives way to one that is pinned there, or to a job that moves on then.</summary>
    Behind,
}

/// <summary>
/// When a step is taken from a <see cref="Lineup"/>, as one number. Every machine, resource and job takes its steps by these.
/// </summary>
internal static class Turn
{
    private const int StandingBits = 3;

    /// <summary>After all that has a time.</summary>
    public static long Last => At(TimeRange.MaxTime, Standing.Usual);

    public static long At(long time, Standing standing) => (time << StandingBits) + (long)standing;

    public static long At(long time, MachineOption option) =>
        At(time, option.Duration == 0 ? Standing.Instant : option.IsInOven ? Standing.Load : Standing.Usual);

    public static long TimeOf(long turn) => turn >> StandingBits;
}
