using System.Numerics;
using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Pairs that may not be put back in their old order yet, and machines and resources that operations may not return to yet.</summary>
/// <remarks>They are hashed, as a matrix would not fit a large shop. A collision only forbids one more move for a few steps.</remarks>
internal sealed class TabuList
{
    private readonly NodeArray<int> _expiry;
    private readonly int _shift;
    private int _step;

    public TabuList(Network network)
    {
        _expiry = new((int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(256L * network.LongestSequence, 4096, 65536)));
        _shift = 32 - BitOperations.Log2((uint)_expiry.Items.Length);
    }

    public void Clear()
    {
        Array.Clear(_expiry.Items);
        _step = 0;
    }

    public void Advance()
    {
        if (++_step == int.MaxValue / 2)
            Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Forbid(int first, int second, int steps) => _expiry[Slot(first, second)] = _step + steps;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Forbids(int first, int second) => _expiry[Slot(first, second)] >= _step;

    public void ForbidOption(int option, int steps) => Forbid(option, -1, steps);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ForbidsOption(int option) => Forbids(option, -1);

    public void ForbidResource(int operation, int resource, int steps) => Forbid(operation, -2 - resource, steps);

    public bool ForbidsResource(int operation, int resource) => Forbids(operation, -2 - resource);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Slot(int first, int second) => (int)(((uint)first * 0x9E3779B1 + (uint)second * 0x85EBCA6B) >> _shift);
}
