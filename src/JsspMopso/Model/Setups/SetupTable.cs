namespace JsspMopso;

/// <summary>One machine's setup times, looked up by small integer keys rather than by family names.</summary>
internal sealed class SetupTable
{
    /// <summary>The key of every family that needs no setup before or after it.</summary>
    public const int NoFamily = 0;

    /// <summary>The <see cref="Deterrent"/> of a machine that allows every change. No gap is equal to it.</summary>
    public const long NothingForbidden = -1;

    // Beyond this a matrix would be far larger than the list that it came from.
    private const int MaxKeysInMatrix = 256;

    // In place of keys: a row's open side, and two different families that the machine does not know.
    private const int Any = -1, Stranger = -2, OtherStranger = -3;

    /// <summary><see cref="Before"/> for a machine without setups.</summary>
    public static readonly long[] NoSetups = [0];

    private readonly Dictionary<string, int> _keys = [];
    private readonly Dictionary<(int From, int To), long> _pairs = [];
    private readonly long[][]? _columns;
    private readonly bool _hasOpenRows;

    /// <param name="rows">The stated setups.</param>
    /// <param name="families">Those that can come to the machine. They are read only if a row holds for any family.</param>
    /// <param name="span">About how long a schedule of the shop takes. It is read only if a row forbids.</param>
    /// <param name="longestOwn">The longest setup that a step brings with it.</param>
    public SetupTable(ImmutableArray<SetupRow> rows, IEnumerable<string> families, Lazy<long> span, long longestOwn)
    {
        (Longest, _hasOpenRows) = (longestOwn + (rows.Max(row => (long?)row.Duration) ?? 0), rows.Any(row => !row.IsPair));
        Deterrent = rows.Any(row => row.IsForbidden) ? 1 + 2 * Longest + span.Value : NothingForbidden;
        foreach (var row in rows)
            _pairs[(Enter(row.From), Enter(row.To))] = row.IsForbidden ? Deterrent : row.Duration;
        foreach (string family in _hasOpenRows ? families : [])
            Enter(family);

        var keys = Enumerable.Range(0, _keys.Count + 1);
        _columns = _keys.Count < MaxKeysInMatrix ? [.. keys.Select(to => keys.Select(from => Find(from, to)).ToArray())] : null;
    }

    public long Longest { get; }

    /// <summary>The gap that stands for a forbidden change. It is longer than any setup.</summary>
    public long Deterrent { get; }

    public long LongestGap => Math.Max(Longest, Deterrent);

    public bool ForbidsAny => Deterrent != NothingForbidden;

    /// <summary>Each family that can need a setup before it.</summary>
    public IEnumerable<string> Targets => _hasOpenRows ? Families : Families.IntersectBy(_pairs.Keys.Select(pair => pair.To), KeyOf);

    public IEnumerable<string> Families => _keys.Keys;

    /// <inheritdoc cref="Timing.GapAfter"/>
    public long this[int from, int to] => _columns is { } columns ? columns[to][from] : Find(from, to);

    /// <summary>The setup between any two families, also those that have no key.</summary>
    public long Between(string? from, string? to) => Forbids(from, to) ? 0 : Find(from, to);

    public bool Forbids(string? from, string? to) => ForbidsAny && Find(from, to) == Deterrent;

    /// <summary>By the previous key, the gap before a key; null if there are too many keys for a matrix.</summary>
    public long[]? Before(int key) => _columns?[key];

    public int KeyOf(string? family) => family is null ? NoFamily : _keys.GetValueOrDefault(family, NoFamily);

    private int Enter(string? family) => family is null ? Any : _keys.TryAdd(family, _keys.Count + 1) ? _keys.Count : _keys[family];

    private long Find(string? from, string? to) => from is null || to is null
        ? 0
        : Find(_keys.GetValueOrDefault(from, Stranger), _keys.GetValueOrDefault(to, from == to ? Stranger : OtherStranger));

    private long Find(int from, int to)
    {
        if (_pairs.TryGetValue((from, to), out long duration) || !_hasOpenRows || from == to || from == NoFamily || to == NoFamily)
            return duration;
        return _pairs.TryGetValue((Any, to), out duration) || _pairs.TryGetValue((from, Any), out duration)
            ? duration
            : _pairs.GetValueOrDefault((Any, Any));
    }
}
