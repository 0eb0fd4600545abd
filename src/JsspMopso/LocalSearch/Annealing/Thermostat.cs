using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Annealing's temperature, steered so that a set share of the uphill moves is accepted.</summary>
/// <remarks>Steering by that share rather than by a formula makes one schedule fit objectives of any scale.</remarks>
internal struct Thermostat
{
    private const double Gain = 0.02;

    private double _temperature;

    public double AcceptedShare { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accepts(double worsening, SeededRandom random)
    {
        if (worsening <= 0)
            return true;
        if (_temperature == 0)
            _temperature = worsening / 4;

        bool accepted = worsening < 12 * _temperature && random.NextDouble() < Math.Exp(-worsening / _temperature);
        _temperature *= accepted ? 1 - Gain * (1 - AcceptedShare) : 1 + Gain * AcceptedShare;
        return accepted;
    }
}
