using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Annealing's temperature, steered so that a set share of the uphill moves is accepted.</summary>
/// <remarks>Steering by that share rather than by a formula makes one schedule fit objectives of any scale.</remarks>
internal struct Thermostat
{
    public const int TrialsPerEffort = 10;

    private const double Gain = 0.02;
    private const int TrialsPerStage = 64;
    private const double Cooling = 0.5, Freezing = 0.03;

    // Drawing a logarithm would take a tenth of a quick trial, so allowances come from a table of the exponential distribution.
    private static readonly double[] s_allowances = [.. Enumerable.Range(0, 1024).Select(i => -Math.Log((i + 0.5) / 1024))];

    private double _temperature;
    private double _acceptedShare;

    /// <summary>For annealing at a known temperature: by how many times that a move may worsen things.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Allowance(SeededRandom random) => s_allowances[random.Next(s_allowances.Length)];

    /// <summary>Sets the share for a trial. A large shop has so many small uphill moves that a small one's share would melt it.</summary>
    /// <remarks>Where moves set times, it must end frozen, or each time would be left a little off.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cool(long trial, long trials, int operations, bool endsFrozen = false)
    {
        if (trial % TrialsPerStage == 0)
            _acceptedShare = Math.Clamp(40.0 / operations, 0.02, 0.2) * Math.Pow(endsFrozen ? Freezing : Cooling, (double)trial / trials);
    }

    /// <param name="worsening">What a move adds.</param>
    /// <param name="random">The numbers.</param>
    /// <param name="steers">Whether it counts in the share. Slight shifts in time should not, as most would pass at any heat.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accepts(double worsening, SeededRandom random, bool steers = true)
    {
        if (worsening <= 0)
            return true;
        if (double.IsPositiveInfinity(worsening))
            return false;
        if (_temperature == 0)
            _temperature = worsening / 4;

        bool accepted = worsening < 12 * _temperature && random.NextDouble() < Math.Exp(-worsening / _temperature);
        _temperature *= !steers ? 1 : accepted ? 1 - Gain * (1 - _acceptedShare) : 1 + Gain * _acceptedShare;
        return accepted;
    }
}
