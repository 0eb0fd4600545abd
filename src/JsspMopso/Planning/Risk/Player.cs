using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Draws durations for a plan, and times it with them. Not thread-safe.</summary>
internal sealed class Player
{
    // Beyond this many to a step, counting breakdowns one by one tells no more than their mean does.
    private const double MostBreakdownsDrawn = 1000;

    private readonly Lineup _lineup;
    private readonly Uncertainty _uncertainty;
    private readonly Retimer _retimer;
    private readonly long[] _planned;
    private readonly int[] _ahead;
    private readonly long[] _completions;

    // However much goes wrong, no time may overflow.
    private readonly double _longest;

    public Player(Lineup lineup, Uncertainty uncertainty)
    {
        (_lineup, _uncertainty, _retimer) = (lineup, uncertainty, new Retimer(lineup) { IsPlayed = true, Carries = false });
        (_planned, _completions) = ([.. _retimer.Times.Work], new long[lineup.Shop.Jobs.Length]);
        _ahead = [.. lineup.Order.Concat(_retimer.Times.Running.Select(step => step.Index)).Where(step => _planned[step] > 0).Order()];
        _longest = (double)TimeRange.MaxTime / Math.Max(1, _ahead.Length) / (lineup.Shop.HasCalendars ? 10_000 : 1);
    }

    /// <summary>A plan's lineup, in which only the steps that it holds back on purpose wait for their planned starts.</summary>
    public static Lineup LineUp(Schedule plan)
    {
        var lineup = new Lineup(plan);
        var times = new Retimer(lineup) { IsPlayed = true, Carries = false }.Run().Times;
        foreach (int operation in lineup.Order.Where(operation => !times.WasHeld(operation)))
            lineup.Floors[operation] = Timing.Never;
        return lineup;
    }

    /// <returns>By job, its completion. It is valid until the next play.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] Play(int number)
    {
        var (random, times) = (new SeededRandom(_uncertainty.Seed, number), _retimer.Times);
        foreach (int operation in _ahead)
        {
            double work = _planned[operation] * (1 + _uncertainty.Spread * (2 * random.NextDouble() - 1));
            if (_uncertainty.Breakdowns is var (every, lasting) && _lineup.OptionOf(operation).OccupiesMachine)
                work += lasting * Repairs(work / every, random);
            long change = (long)Math.Round(Math.Min(work - _planned[operation], _longest));
            times.Work[operation] = Math.Max(1, _planned[operation] + change);
        }

        _retimer.Run();
        var played = new ScheduleView(_lineup.Shop, _lineup.Options, times.Ends, _lineup.Held, times.Bookings, successors: null);
        foreach (var job in _lineup.Shop.Jobs)
            _completions[job.Index] = played.Completion(job);
        return _completions;
    }

    /// <summary>The repairs during some work, in mean repair times. The work is given in mean times between breakdowns.</summary>
    private static double Repairs(double work, SeededRandom random)
    {
        if (work > MostBreakdownsDrawn)
            return work;

        double repairs = 0;
        while ((work -= Exponential(random)) > 0)
            repairs += Exponential(random);
        return repairs;
    }

    private static double Exponential(SeededRandom random) => -Math.Log(1 - random.NextDouble());
}
