namespace JsspMopso;

/// <summary>
/// Shares time between engines by their merit, and by what their recent flights gained for their steps. Not thread-safe.
/// </summary>
/// <remarks>Time is counted in steps and never read from a clock, so a seed still gives one result.</remarks>
internal sealed class Shares
{
    // An engine that gains twice as fast as another gets four times the share that it was promised.
    private const double Keenness = 2;

    // Each engine is credited with this many flights of average success, so that one lucky flight decides nothing.
    private const double PresumedFlights = 4;

    // How long results count, in flights of the most promising engine.
    private const double Memory = 100;

    // No engine is given up altogether, as another part of the run may suit it.
    private const double LeastShare = 0.01;

    private readonly Account[] _accounts;

    public Shares(Network network, IEnumerable<(Pace Pace, double Share)> stakes) =>
        _accounts = [.. stakes.Select(stake => new Account(stake.Pace, stake.Share, network))];

    /// <summary>By engine, its share of the time as results now stand.</summary>
    public double[] Current()
    {
        double rate = _accounts.Sum(account => account.Gain) / _accounts.Sum(account => account.Seconds);
        double Merit(Account account)
        {
            double presumed = PresumedFlights * account.SecondsPerFlight;
            return rate > 0 ? (account.Gain / rate + presumed) / (account.Seconds + presumed) : 1;
        }

        double[] weights = Array.ConvertAll(_accounts, account => account.Merit * Math.Pow(Merit(account), Keenness));
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => Math.Max(LeastShare, weight / total));
    }

    public Pace Draw(SeededRandom random)
    {
        if (_accounts is [var only])
            return only.Pace;
        double[] chances = [.. Current().Zip(_accounts, (share, account) => share / account.SecondsPerFlight)];
        return _accounts[random.PickByWeight(chances)].Pace;
    }

    /// <param name="pace">What a flight was given.</param>
    /// <param name="steps">The steps that it took.</param>
    /// <param name="gain">What it gained, where 1 is a usual success; or null if there was nothing yet to beat.</param>
    public void Credit(Pace pace, long steps, double? gain)
    {
        if (Array.Find(_accounts, account => ReferenceEquals(account.Pace, pace)) is not { } credited)
            return;
        double seconds = steps / credited.StepsPerSecond;
        credited.SecondsPerFlight += (seconds - credited.SecondsPerFlight) / PresumedFlights;
        if (gain is null)
            return;

        double kept = Math.Exp(-seconds / Memory / _accounts.MaxBy(account => account.Merit)!.SecondsPerFlight);
        foreach (var account in _accounts)
            (account.Gain, account.Seconds) = (account.Gain * kept, account.Seconds * kept);
        (credited.Gain, credited.Seconds) = (credited.Gain + gain.Value, credited.Seconds + seconds);
    }

    private sealed class Account(Pace pace, double merit, Network network)
    {
        public Pace Pace => pace;

        public double Merit => merit;

        public double StepsPerSecond { get; } = pace.Engine.StepsPerSecond(network);

        public double SecondsPerFlight { get; set; } = pace.Effort * pace.Engine.StepsPerEffort(network) / pace.Engine.StepsPerSecond(network);

        /// <summary>What its recent flights gained.</summary>
        public double Gain { get; set; }

        /// <summary>What they took.</summary>
        public double Seconds { get; set; }
    }
}
