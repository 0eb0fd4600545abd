using System.Numerics;
using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Rows of times, in vectors.</summary>
/// <remarks>They are floats counted from the shop's time now. That is exact up to 16 million ticks, and near enough beyond to steer by.</remarks>
internal readonly struct Lanes(int rows, int lanes)
{
    private readonly NodeArray<Vector<float>> _vectors = new(rows * WidthFor(lanes));

    public static Vector<float> Nothing => new(float.NegativeInfinity);

    /// <summary>The vectors in a row.</summary>
    public int Width { get; } = WidthFor(lanes);

    public ref Vector<float> this[int row, int part]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _vectors[row * Width + part];
    }

    public void Fill(float value) => Array.Fill(_vectors.Items, new Vector<float>(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Get(int row, int lane) => this[row, lane / Vector<float>.Count][lane % Vector<float>.Count];

    public void Set(int row, int lane, float value)
    {
        ref var vector = ref this[row, lane / Vector<float>.Count];
        vector = vector.WithElement(lane % Vector<float>.Count, value);
    }

    private static int WidthFor(int lanes) => (lanes + Vector<float>.Count - 1) / Vector<float>.Count;
}
