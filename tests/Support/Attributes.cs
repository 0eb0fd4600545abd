using FsCheck.Xunit;

namespace JsspMopso.Testing;

/// <summary>A test that needs the benchmark data, and is reported as skipped without it.</summary>
internal sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute() => Skip = Folders.SkipWithoutData;
}

/// <inheritdoc cref="DataFactAttribute"/>
internal sealed class DataTheoryAttribute : TheoryAttribute
{
    public DataTheoryAttribute() => Skip = Folders.SkipWithoutData;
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
