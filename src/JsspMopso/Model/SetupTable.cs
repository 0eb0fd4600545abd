namespace JsspMopso;

/// <summary>One machine's setup times, looked up by small integer keys rather than by family names.</summary>
internal sealed class SetupTable
{
    /// <summary>The key of every family that needs no setup before or after it.</summary>
    public const int NoFamily = 0;

    // Beyond this a matrix would be far larger than the list that it came from.
    private const int MaxKeysInMatrix = 256;

    private readonly Dictionary<string, int> _keys = [];
    private readonly Dictionary<(int From, int To), long> _pairs = [];
    private readonly long[]? _matrix;
    private readonly int _width;

    public SetupTable(ImmutableArray<Setup> setups)
    {
        foreach (var setup in setups)
        {
            _keys.TryAdd(setup.From, _keys.Count + 1);
            _keys.TryAdd(setup.To, _keys.Count + 1);
            _pairs[(_keys[setup.From], _keys[setup.To])] = setup.Duration;
            Longest = Math.Max(Longest, setup.Duration);
        }

        _width = _keys.Count + 1;
        if (_width > MaxKeysInMatrix)
            return;
        _matrix = new long[_width * _width];
        foreach (var ((from, to), duration) in _pairs)
            _matrix[from * _width + to] = duration;
    }

    public long Longest { get; }

    public long this[int from, int to] => _matrix is { } matrix ? matrix[from * _width + to] : _pairs.GetValueOrDefault((from, to));

    public int KeyOf(string? family) => family is null ? NoFamily : _keys.GetValueOrDefault(family, NoFamily);
}
