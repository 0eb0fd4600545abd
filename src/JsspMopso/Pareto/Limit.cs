using System.Globalization;

namespace JsspMopso;

/// <summary>A demand that an objective be no more than a value.</summary>
/// <param name="Objective">The objective.</param>
/// <param name="AtMost">The greatest value that is acceptable.</param>
public sealed record Limit(IObjective Objective, long AtMost)
{
    /// <inheritdoc/>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Objective.Name} at most {AtMost}");
}
