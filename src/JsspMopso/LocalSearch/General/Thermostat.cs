using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Annealing's temperature. It is first steered until a set share of the uphill moves is kept, and then falls from there.</summary>
/// <remarks>Measuring it so, rather than by a formula, makes one schedule fit any shop, and objectives of any scale.</remarks>
internal sealed class Thermostat
{
    public const int TrialsPerEffort = 10;

    /// <summary>Sums of prices are not exact, and a move that changes nothing may seem to add this much.</summary>
    public const double Rounding = 1e-9;

    // At full heat: the share of uphill moves that is kept at first, and by how many times the temperature then falls.
    private const double HotShare = 0.18, Fall = 50;

    // The share of a cooling in which it warms up, and that in which it finally falls to nothing.
    private const double EndShare = 0.05;

    // Drawing a logarithm would take a tenth of a quick trial, so allowances come from a table of the exponential distribution.
    private static readonly double[] s_allowances = [.. Enumerable.Range(0, 1024).Select(i => -Math.Log((i + 0.5) / 1024))];

    private double _hot;
    private double _hottest;
    private double _heat;
    private double _warmAt;
    private double _keptShare;
    private double _temperature;
    private long _uphillMoves;
    private int _passes;
    private bool _isWarming;

    /// <summary>Setting it stops the steering for this pass.</summary>
    public double Temperature
    {
        get => _temperature;
        set => (_temperature, _isWarming) = (value, false);
    }

    /// <summary>For annealing at a known temperature: by how many times that a move may worsen things.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Allowance(SeededRandom random) => s_allowances[random.Next(s_allowances.Length)];

    public void Begin() => _temperature = _hot = _heat = _passes = 0;

    /// <summary>Sets the temperature for a pass.</summary>
    /// <param name="done">From 0 to 1, how far the search has come.</param>
    /// <param name="heat">How hot it is to begin, where 1 is usual. A short search has no time to recover from much.</param>
    /// <param name="hottest">The highest temperature.</param>
    public void Cool(double done, double heat, double hottest)
    {
        _isWarming = _passes++ < 2 || done < EndShare || _hot == 0;
        if (_isWarming)
        {
            _uphillMoves = heat >= 2 * _heat ? 0 : _uphillMoves;
            (_heat, _hottest, _warmAt) = (heat, hottest, done);
            _keptShare = HotShare * Math.Sqrt(Math.Max(heat, 1 / Fall / 2));
            return;
        }
        double fallen = (done - _warmAt) / (1 - _warmAt);
        _temperature = _hot / Math.Pow(1 + Fall * _heat, fallen) * Math.Min(1, (1 - fallen) / EndShare);
    }

    /// <summary>The most that the next move may add.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Draw(SeededRandom random) => _temperature * Allowance(random) + Rounding;

    /// <summary>Whether a move is kept, given what was drawn for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Keeps(double worsening, double allowance)
    {
        bool isKept = worsening <= allowance;
        if (_isWarming && worsening > Rounding)
            Steer(worsening, isKept);
        return isKept;
    }

    /// <summary>Its steps shrink, so that it comes to rest at the mean over all parts of the shop.</summary>
    private void Steer(double worsening, bool isKept)
    {
        double step = 1 / Math.Sqrt(64 + 4 * _keptShare * _uphillMoves++);
        double hot = _hot == 0 ? _keptShare * worsening : _hot * (1 + step * (_keptShare - (isKept ? 1 : 0)));
        _temperature = _hot = Math.Min(hot, _hottest);
    }
}
