using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JsspMopso;

/// <summary>Rows of times, in vectors.</summary>
/// <remarks>
/// They are floats counted from the shop's time now. That is exact up to 16 million ticks, and near enough beyond to steer by.
/// The vectors have one width on every processor, so that a seed gives one result.
/// </remarks>
internal readonly struct Lanes(int rows, int lanes)
{
    private readonly NodeArray<Vector256<float>> _vectors = new(rows * WidthFor(lanes));

    public static Vector256<float> Nothing => Vector256.Create(float.NegativeInfinity);

    /// <summary>The vectors in a row.</summary>
    public int Width { get; } = WidthFor(lanes);

    public ref Vector256<float> this[int row, int part]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _vectors[row * Width + part];
    }

    /// <summary>Adds in a fixed order. The library's own sum rounds as the processor's instructions suggest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(Vector256<float> lanes)
    {
        var four = lanes.GetLower() + lanes.GetUpper();
        var two = four + Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1));
        return two[0] + two[1];
    }

    public void Fill(float value) => Array.Fill(_vectors.Items, Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Get(int row, int lane) => this[row, lane / Vector256<float>.Count][lane % Vector256<float>.Count];

    public void Set(int row, int lane, float value)
    {
        ref var vector = ref this[row, lane / Vector256<float>.Count];
        vector = vector.WithElement(lane % Vector256<float>.Count, value);
    }

    private static int WidthFor(int lanes) => (lanes + Vector256<float>.Count - 1) / Vector256<float>.Count;
}
