using System.Globalization;
using System.Numerics;

namespace JsspMopso.Tables;

/// <summary>An exact number, so that 0.1 hours and a third of a day both come to whole ticks.</summary>
internal readonly record struct Fraction : IComparable<Fraction>
{
    private const int LargestGuessedDenominator = 10_000;
    private const decimal DateNoise = 0.0000015m;

    public Fraction(BigInteger numerator, BigInteger denominator)
    {
        var divisor = denominator.IsOne ? denominator : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        (Numerator, Denominator) = divisor.IsOne ? (numerator, denominator) : (numerator / divisor, denominator / divisor);
    }

    public BigInteger Numerator { get; }

    public BigInteger Denominator { get; }

    public static implicit operator Fraction(long whole) => new(whole, 1);

    public static Fraction operator +(Fraction a, Fraction b) => new(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator);

    public static Fraction operator -(Fraction a, Fraction b) => a + b * -1;

    public static Fraction operator *(Fraction a, Fraction b) => new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Fraction operator /(Fraction a, Fraction b) => new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static Fraction Seconds(TimeSpan time) => new(time.Ticks, TimeSpan.TicksPerSecond);

    /// <summary>The number itself; or, if it has so many decimals that a formula must have made it, the simple fraction that it stands for.</summary>
    public static Fraction Of(decimal number)
    {
        // A difference of two dates is off by up to a microsecond, whether it counts seconds, minutes, hours or days.
        foreach (int seconds in number.Scale >= 8 ? (ReadOnlySpan<int>)[1, 60, 3600, 86_400] : [])
        {
            decimal whole = decimal.Round(number * seconds);
            if (whole != 0 && Math.Abs(number * seconds - whole) <= DateNoise)
                return new Fraction((BigInteger)whole, seconds);
        }
        if (number.Scale > 8)
        {
            decimal rest = number - decimal.Floor(number), tolerance = 0.6m / (decimal)Math.Pow(10, Math.Min((int)number.Scale, 12));
            for (int denominator = 1; denominator <= LargestGuessedDenominator; denominator++)
            {
                decimal numerator = decimal.Round(rest * denominator);
                if (Math.Abs(rest - numerator / denominator) <= tolerance)
                    return new Fraction((BigInteger)decimal.Floor(number) * denominator + (BigInteger)numerator, denominator);
            }
        }
        return new Fraction(BigInteger.Parse(number.ToString(CultureInfo.InvariantCulture).Replace(".", "", StringComparison.Ordinal), CultureInfo.InvariantCulture), BigInteger.Pow(10, number.Scale));
    }

    /// <summary>The least multiple of <paramref name="scale"/> that makes this number whole.</summary>
    public BigInteger WholeAt(BigInteger scale) => scale / BigInteger.GreatestCommonDivisor(scale, Denominator) * Denominator;

    /// <summary>This number times a scale that makes it whole. One too large for 64 bits stays too large for a shop, which then refuses it.</summary>
    public long Scaled(long scale) => long.CreateSaturating(Numerator * scale / Denominator);

    /// <summary>The least whole number that is not below this one, which must not be negative.</summary>
    public Fraction Ceiling() => new((Numerator + Denominator - 1) / Denominator, 1);

    /// <summary>The nearest whole number.</summary>
    public long Rounded() => (this + new Fraction(Numerator.Sign, 2)).Scaled(1);

    public decimal ToDecimal() => decimal.CreateSaturating(Numerator) / decimal.CreateSaturating(Denominator);

    public int CompareTo(Fraction other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);
}
