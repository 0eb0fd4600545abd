using System.Runtime.CompilerServices;
using FsCheck.Xunit;

namespace JsspMopso.Testing;

/// <summary>A test that is skipped for a reason, if there is one. By default the runner prints only names, so the name gives the reason.</summary>
internal abstract class SkippableFactAttribute : FactAttribute
{
    protected SkippableFactAttribute(string? reason, string test) => Explain(this, reason, test);

    public static void Explain(FactAttribute fact, string? reason, string test) =>
        (fact.Skip, fact.DisplayName) = (reason, reason is null ? null : $"{test}: {reason}");
}

/// <summary>A test that needs the benchmark data, and is reported as skipped without it.</summary>
internal sealed class DataFactAttribute([CallerMemberName] string test = "") : SkippableFactAttribute(Folders.SkipWithoutData, test);

/// <inheritdoc cref="DataFactAttribute"/>
internal sealed class DataTheoryAttribute : TheoryAttribute
{
    public DataTheoryAttribute([CallerMemberName] string test = "") => SkippableFactAttribute.Explain(this, Folders.SkipWithoutData, test);
}

/// <summary>A property over the shops of <see cref="ShopArbitraries"/>, with the same cases on every run.</summary>
public sealed class SeededPropertyAttribute : PropertyAttribute
{
    public SeededPropertyAttribute()
    {
        Replay = "20260101,7";
        Arbitrary = [typeof(ShopArbitraries)];
        MaxTest = 200;
        QuietOnSuccess = true;
    }
}
