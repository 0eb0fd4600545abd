namespace JsspMopso;

/// <summary>The prices of annealing in windows. Times are in mean durations, and a price of 1 is that of an average job's lateness.</summary>
/// <remarks>
/// They are round values near those that an evolution strategy found on five factories: three in which every order can be on
/// time, and two that are overloaded. Around them the seed matters more than they do.
/// </remarks>
internal static class WindowTuning
{
    /// <summary>The trials of a window that holds up nobody, against one of average price.</summary>
    public const double QuietShare = 0.04;

    /// <summary>How far over its allowance a move may be before it is given up, though its later effects might repay that.</summary>
    public const double Hope = 4;

    /// <summary>The price of setups and of slower machines. Saved capacity is what later moves spend.</summary>
    public const double Waste = 0.3;

    /// <summary>The price of an operation that ends too late for its job to be on time, against that of the job's own lateness.</summary>
    /// <remarks>Without it nothing would reward the first steps of a late job for moving up before the last can follow.</remarks>
    public const double Pull = 0.6;

    /// <summary>How much nights and weekends count in lateness. In full they are walls that no small move climbs.</summary>
    public const double ClockShare = 0.22;

    /// <summary>The least price of the time at which a machine, or a job, leaves the window.</summary>
    public const double MachineExit = 0.15, JobExit = 0.02;

    /// <summary>The further price of leaving the window so late that some job beyond it suffers. When it is low, passes drift uphill.</summary>
    public const double Overrun = 11;

    /// <summary>The part of its price that an operation hands to the one that it waits for, as another may soon take that one's place.</summary>
    public const double HandedOn = 0.9;

    /// <summary>How fast a job's price grows in each pass that it stays late, and fades once it is not.</summary>
    public const double UrgencyGain = 0.035, UrgencyFade = 0.025;

    /// <summary>The most that a price may grow, for each punctual job that there is to a late one.</summary>
    public const double MostUrgency = 0.5;

    /// <summary>The price of missing a hard time at first, its growth in each pass that misses it, and the most that it comes to.</summary>
    public const double HardPrice = 4, HardGain = 1.25, DearestHardTime = 300;

    /// <summary>Its first price against an old plan, where it must also outweigh the changes that keeping it takes.</summary>
    public const double HardPriceInReplan = 30;

    /// <summary>The further price of pushing a pinned step, in the window or beyond it. Once pushed, it is hard to bring back.</summary>
    public const double PinWall = 1e6;

    /// <summary>The price of a tick by which a limit on waiting is missed, at first and once the flight is cold.</summary>
    public const double WaitPrice = 0.05, ColdWaitPrice = 3;

    /// <summary>How fast that price grows, over a whole flight, for a limit that stays missed; and the greatest factor.</summary>
    public const double WaitGain = 70, DearestWait = 600;

    /// <summary>How far a flight has cooled when it begins to hold work back for those limits, and to mend each window's.</summary>
    public const double HoldsForWaits = 0.35, MendsWaits = 0.5;

    /// <summary>How often a window is searched again for that; and the trials then for each missed limit's ends, and at
    /// most for each operation.</summary>
    public const int MendingRounds = 8, TrialsToMend = 60, MostTrialsToMend = 8;

    /// <summary>How far a flight has cooled when it begins to take back passes that knots have spoilt.</summary>
    public const double GuardsPasses = 0.6;

    /// <summary>The loss that shows that, for the square root of the jobs: without limits on waiting, and with them. A tick of excess counts this much.</summary>
    public const double SpoiltPass = 2, SpoiltPassWithWaits = 20, ExcessInPass = 20;

    /// <summary>What a setter's time is worth, against a machine's.</summary>
    public const double SetterWaste = 5;

    /// <summary>The least price of a tick of setup where some are forbidden, and so stand as very long ones.</summary>
    public const double LeastPriceOfForbidden = 0.1;

    /// <summary>The price of a job that is far from deciding a maximum. The one that decides it costs 1 more.</summary>
    public const double LowInMaximum = 0.3;

    /// <summary>How far below its present value a maximum is aimed at most, where its lower bound is further.</summary>
    public const double MaximumReach = 100;

    /// <summary>The highest price of a maximum beside a sum. Beyond it, the few jobs that it touches would freeze.</summary>
    public const double DearestMaximum = 20;
}
