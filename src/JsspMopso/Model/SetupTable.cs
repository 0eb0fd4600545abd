namespace JsspMopso;

/// <summary>One machine's setup times, looked up by small integer keys rather than by family names.</summary>
internal sealed class SetupTable
{
    /// <summary>The key of every family that needs no setup before or after it.</summary>
    public const int NoFamily = 0;

    // Beyond this a matrix would be far larger than the list that it came from.
    private const int MaxKeysInMatrix = 256;

    /// <summary><see cref="Before"/> for a machine without setups.</summary>
    public static readonly long[] NoSetups = [0];

    private readonly Dictionary<string, int> _keys = [];
    private readonly Dictionary<(int From, int To), long> _pairs = [];
    private readonly long[][]? _columns;

    public SetupTable(ImmutableArray<Setup> setups)
    {
        foreach (var setup in setups)
        {
            _keys.TryAdd(setup.From, _keys.Count + 1);
            _keys.TryAdd(setup.To, _keys.Count + 1);
            _pairs[(_keys[setup.From], _keys[setup.To])] = setup.Duration;
            Longest = Math.Max(Longest, setup.Duration);
        }

        int width = _keys.Count + 1;
        if (width > MaxKeysInMatrix)
            return;
        _columns = [.. Enumerable.Range(0, width).Select(_ => new long[width])];
        foreach (var ((from, to), duration) in _pairs)
            _columns[to][from] = duration;
    }

    public long Longest { get; }

    public long this[int from, int to] => _columns is { } columns ? columns[to][from] : _pairs.GetValueOrDefault((from, to));

    /// <summary>By the previous key, the setup before a key; null if there are too many keys for a matrix.</summary>
    public long[]? Before(int key) => _columns?[key];

    public int KeyOf(string? family) => family is null ? NoFamily : _keys.GetValueOrDefault(family, NoFamily);
}
