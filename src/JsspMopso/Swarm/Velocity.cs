using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>One of -1, 0 and 1 for each entry of a position's lists, random at first.</summary>
public sealed class Velocity
{
    private readonly sbyte[] _entries;

    internal Velocity(Shop shop, SeededRandom random)
    {
        _entries = new sbyte[shop.Options.Length];
        for (int i = 0; i < _entries.Length; i++)
            _entries[i] = (sbyte)(random.Next(3) - 1);
    }

    /// <summary>An entry's velocity. Only the sign of a value is stored.</summary>
    public int this[MachineOption option]
    {
        get => _entries[option.Index];
        set => _entries[option.Index] = (sbyte)Math.Sign(value);
    }

    /// <summary>Each moving entry keeps moving with the chance <paramref name="inertia"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Decay(double inertia, SeededRandom random)
    {
        foreach (ref sbyte entry in _entries.AsSpan())
        {
            if (entry != 0 && !random.Chance(inertia))
                entry = 0;
        }
    }
}
