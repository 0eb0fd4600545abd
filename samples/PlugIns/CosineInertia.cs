using JsspMopso;

namespace PlugIns;

/// <summary>Stays high for longer than a straight line does, and then falls quickly.</summary>
internal sealed class CosineInertia : IInertia
{
    public double At(double progress, Random random) => 0.3 + 0.6 * Math.Cos(progress * Math.PI / 2);

    public override string ToString() => "cosine from 0.9 to 0.3";
}
