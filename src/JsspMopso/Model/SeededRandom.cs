using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>A quick generator (SplitMix64) whose numbers, unlike those of <see cref="Random"/>, cannot change with the version of .NET.</summary>
internal sealed class SeededRandom : Random
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private ulong _state;

    public SeededRandom(long seed, int stream = 0)
        : base(0) => _state = Mix(Mix((ulong)seed) + (ulong)stream);

    public override int Next() => Next(int.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override int Next(int maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxValue);
        return (int)((NextBits() >> 32) * (ulong)maxValue >> 32);
    }

    public override int Next(int minValue, int maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minValue, maxValue);
        return (int)(minValue + (long)((NextBits() >> 32) * (ulong)((long)maxValue - minValue) >> 32));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Chance(double probability) => NextDouble() < probability;

    public T Pick<T>(IReadOnlyList<T> items) => items[Next(items.Count)];

    /// <summary>An index, with chances in proportion to the weights.</summary>
    public int PickByWeight(ReadOnlySpan<double> weights)
    {
        double left = 0;
        foreach (double weight in weights)
            left += weight;
        left *= NextDouble();
        int index = 0;
        while (index < weights.Length - 1 && left >= weights[index])
            left -= weights[index++];
        return index;
    }

    protected override double Sample() => NextDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong NextBits() => Mix(_state += GoldenGamma);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
