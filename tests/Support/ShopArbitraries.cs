using FsCheck;
using FsCheck.Fluent;

namespace JsspMopso.Testing;

/// <summary>A generated shop, with a seed for whatever else the test draws. It prints as JSON, so a failure can be replayed.</summary>
public abstract record ShopCase(Shop Shop, int Seed)
{
    public Random NewRandom() => new(Seed);

    public sealed override string ToString() => $"seed {Seed}: {ShopFile.ToJson(Shop)}";
}

/// <summary>Uneven and re-entrant routes, zero durations, releases, and jobs without due dates.</summary>
public sealed record ClassicShop(Shop Shop, int Seed) : ShopCase(Shop, Seed);

/// <summary>Any mix of the rules.</summary>
public sealed record AnyShop(Shop Shop, int Seed) : ShopCase(Shop, Seed);

/// <summary>Any mix of the rules, and small enough to enumerate.</summary>
public sealed record TinyShop(Shop Shop, int Seed) : ShopCase(Shop, Seed);

/// <summary>A tiny shop that may also be under way, and have work that fits only in overtime. It need have no feasible schedule.</summary>
public sealed record TightShop(Shop Shop, int Seed) : ShopCase(Shop, Seed);

/// <summary>For a test that draws all of its case itself.</summary>
public sealed record AnySeed(int Seed);

public static class ShopArbitraries
{
    public static Arbitrary<AnySeed> Seeds() => From(seed => new AnySeed(seed));

    public static Arbitrary<ClassicShop> Classic() => From(seed => new ClassicShop(new RandomShop(seed, withRules: false).Build(maxJobs: 7, maxSteps: 6, maxOperations: 42), seed));

    public static Arbitrary<AnyShop> Any() => From(seed => new AnyShop(new RandomShop(seed, withRules: true).Build(maxJobs: 7, maxSteps: 6, maxOperations: 42), seed));

    public static Arbitrary<TinyShop> Tiny() => From(seed => new TinyShop(new RandomShop(seed, withRules: seed % 5 > 0).Build(maxJobs: 4, maxSteps: 3, maxOperations: 8), seed));

    public static Arbitrary<TightShop> Tight() => From(seed =>
    {
        var shop = new RandomShop(seed, withRules: seed % 5 > 0) { MayHaveStarted = false }.Build(maxJobs: 4, maxSteps: 3, maxOperations: 7);
        return new TightShop(shop.Tightened(new Random(~seed)), seed);
    });

    private static Arbitrary<T> From<T>(Func<int, T> create) => Gen.Choose(0, int.MaxValue - 1).Select(create).ToArbitrary();
}
