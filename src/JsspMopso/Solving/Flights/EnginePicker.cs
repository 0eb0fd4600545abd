namespace JsspMopso;

/// <summary>Gives each flight an engine, and tells the <see cref="Shares"/> what came of it. Not thread-safe.</summary>
internal sealed class EnginePicker
{
    // Gains shrink as a run goes on, so each is measured against the last few. One stroke of luck counts no more than this many usual ones.
    private const double RememberedGains = 8, MostGain = 20;

    private readonly RunPlan _plan;
    private readonly Shares _forAnyAim;
    private readonly Shares _forMaxima;
    private double _usualGain;

    public EnginePicker(RunPlan plan)
    {
        _plan = plan;
        Shares Of(ImmutableArray<Stake> stakes)
        {
            // A search that is plugged in flies as the lead would.
            stakes = plan.IsHybrid && plan.Options.LocalSearch is null ? stakes : [new Stake(plan.Portfolio.Lead, 1)];
            return new(plan.Network, stakes.Select(stake => (plan.Sizing.PaceOf(stake.Engine, stake.Share / stakes[0].Share), stake.Share)));
        }

        (_forAnyAim, _forMaxima) = (Of(plan.Portfolio.ForAnyAim), Of(plan.Portfolio.ForMaxima));
    }

    public Pace Pick(Aim aim, SeededRandom random) => SharesFor(aim).Draw(random);

    /// <param name="flight">A flight that has landed.</param>
    /// <param name="nearer">How much nearer to the front it brought a personal best.</param>
    /// <param name="isNewToFront">Whether the front gained a point by it.</param>
    public void Credit(Flight flight, double nearer, bool isNewToFront)
    {
        if (nearer > 0)
            _usualGain = _usualGain > 0 ? _usualGain + (nearer - _usualGain) / RememberedGains : nearer;
        double gain = (nearer > 0 ? Math.Min(MostGain, nearer / _usualGain) : 0) + (isNewToFront ? 1 : 0);
        SharesFor(flight.Aim).Credit(flight.Pace, flight.Steps, flight.IsFirst ? null : gain);
    }

    private Shares SharesFor(Aim aim) => aim.IsAtMaxima(_plan.Evaluator) ? _forMaxima : _forAnyAim;
}
