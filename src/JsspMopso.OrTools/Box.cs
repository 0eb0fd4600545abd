namespace JsspMopso.OrTools;

/// <summary>All values strictly below a corner. With one objective, the second side is always open.</summary>
internal readonly record struct Box(long First, long Second)
{
    public const long Open = long.MaxValue;

    public static Box Everything => new(Open, Open);

    public long this[int objective] => objective == 0 ? First : Second;

    public Box With(int objective, long side) => objective == 0 ? this with { First = side } : this with { Second = side };

    public bool Contains(Box other) => other.First <= First && other.Second <= Second;
}
