using System.Globalization;

namespace JsspMopso;

/// <summary>The built-in kinds of inertia.</summary>
public static class Inertia
{
    /// <summary>Uniform between 0.5 and 1, drawn afresh for each move.</summary>
    public static IInertia Random { get; } = new RandomInertia();

    /// <summary>Goes evenly from <paramref name="first"/> to <paramref name="last"/> over the run.</summary>
    /// <exception cref="InvalidInputException">A value lies outside 0 to 1.</exception>
    public static IInertia Linear(double first, double last) => new LinearInertia(RequireChance(first), RequireChance(last));

    /// <summary>The same throughout.</summary>
    /// <exception cref="InvalidInputException">The value lies outside 0 to 1.</exception>
    public static IInertia Constant(double value) => Linear(value, value);

    private static double RequireChance(double value) => value is >= 0 and <= 1
        ? value
        : throw new InvalidInputException(string.Create(CultureInfo.InvariantCulture, $"Inertia is a chance, so it must lie between 0 and 1, not at {value}."));

    private sealed class LinearInertia(double first, double last) : IInertia
    {
        public double At(double progress, Random random) => first + (last - first) * progress;

        public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"linear from {first} to {last}");
    }

    private sealed class RandomInertia : IInertia
    {
        public double At(double progress, Random random) => 0.5 + random.NextDouble() / 2;

        public override string ToString() => "random";
    }
}
