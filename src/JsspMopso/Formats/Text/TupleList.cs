using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace JsspMopso;

/// <summary>Reads a list of jobs as programs hold it: each a list of (machine, duration) tuples, or of lists of alternative ones.</summary>
internal sealed partial class TupleList
{
    private const int BytesToRecognize = 4096, FlexibleDepth = 4;

    private readonly List<TextRoute> _routes = [];
    private readonly List<long> _numbers = [];
    private readonly List<int> _counts = [];
    private readonly int _tupleDepth;
    private readonly int _jobDepth;
    private int _line = 1;
    private int _depth;
    private int _tupleStart;
    private int _stepStart;
    private int _total;
    private bool _hasEnded;

    // A list that has lost its outer brackets begins with its first job.
    private TupleList(int tupleDepth) => (_tupleDepth, _jobDepth) = (tupleDepth, tupleDepth == 2 ? 1 : 2);

    /// <summary>A variable that holds only a list of pairs is rather a matrix of two columns.</summary>
    public static bool IsAtTopOf(ReadOnlySpan<byte> text) =>
        Start().Match(Encoding.UTF8.GetString(text[..Math.Min(text.Length, BytesToRecognize)])) is { Success: true } start
        && (start.Groups["bracket"].Captures.Count > 2 || !start.Groups["name"].Success);

    public static TextRoute[] Read(ReadOnlySpan<byte> utf8)
    {
        TextFile.RequireSize(utf8.Length, TextLine.MaxMebibytes, "text file");
        string text = Encoding.UTF8.GetString(utf8);
        if (Start().Match(text) is not { Success: true } opening)
            throw new InvalidInputException("Expected a list of jobs such as [[(0, 3), (1, 2)], [(1, 4), (0, 1)]].", line: 1);

        var brackets = opening.Groups["bracket"].Captures;
        var list = new TupleList(brackets.Count) { _line = text.AsSpan(0, brackets[0].Index).Count('\n') + 1 };
        Located.AtLine(() => list._line, () =>
        {
            foreach (var token in Token().EnumerateMatches(text, brackets[0].Index))
                list.Take(text.AsSpan(token.Index, token.Length));
        });
        if (list._depth > 0)
            throw new InvalidInputException("A bracket is not closed.", line: list._line);

        TextRoute[] routes = [.. list._routes];
        if (HasDurationFirst(routes, text, isFlexible: brackets.Count == FlexibleDepth))
            Array.ForEach(routes, route => Swap(route.Pairs));
        TextRoute.CheckMachines(routes, announced: null);
        return routes;
    }

    private static void Swap(Span<long> pairs)
    {
        for (int i = 0; i < pairs.Length; i += 2)
            (pairs[i], pairs[i + 1]) = (pairs[i + 1], pairs[i]);
    }

    /// <summary>OR-Tools' job shop has the machine first, and its flexible one the duration. A comment may say which, or else the numbers show it.</summary>
    private static bool HasDurationFirst(TextRoute[] routes, string text, bool isFlexible)
    {
        if (Legend().Match(text) is { Success: true } legend)
            return legend.Groups["time"].Success;

        bool CountsMachines(int place) => routes.SelectMany(route => route.Pairs.Where((_, i) => i % 2 == place)).ToHashSet() is var numbers
            && numbers.Min() is 0 or 1 && numbers.Max() - numbers.Min() < numbers.Count;
        bool HasZero(int place) => routes.Any(route => route.Pairs.Where((_, i) => i % 2 == place).Contains(0));
        return (CountsMachines(0), CountsMachines(1)) switch
        {
            (true, false) => false,
            (false, true) when isFlexible => true,
            (true, true) when HasZero(0) != HasZero(1) && (isFlexible || HasZero(0)) => HasZero(1),
            (var first, var second) when !isFlexible && (!second || (first && !HasZero(1))) => false,
            _ => throw routes[0].Line.Error("Either number of a tuple could be the machine. Say which in a comment: # (machine, duration) or # (duration, machine)."),
        };
    }

    private void Take(ReadOnlySpan<char> token)
    {
        if (token is ['#' or '/', ..] or "\n" or "," or ";")
            _line += token is "\n" ? 1 : 0;
        else if (_hasEnded)
            throw new InvalidInputException($"The list of jobs has ended, but {Located.Quote(token)} follows. Leave out all but the list.");
        else if (token is "[" or "(" or "{")
            Open();
        else if (token is "]" or ")" or "}" && _depth > 0)
            Close();
        else if (_depth == _tupleDepth && long.TryParse(token, NumberFormatInfo.InvariantInfo, out long number))
            _numbers.Add(number);
        else
            throw new InvalidInputException($"Expected a tuple of a machine's number and a whole duration, such as (0, 3), not {Located.Quote(token)}.");
    }

    private void Open()
    {
        if (++_depth > _tupleDepth)
            throw new InvalidInputException("This bracket lies deeper than the first tuple does.");
        _tupleStart = _numbers.Count;
    }

    private void Close()
    {
        if (_depth == _tupleDepth)
        {
            SizeLimits.Require(_total += 2, TextLine.MaxWords, "numbers", "file");
            if (_numbers.Count - _tupleStart != 2)
                throw new InvalidInputException($"A tuple holds a machine and a duration, but this one has {_numbers.Count - _tupleStart} numbers.");
        }
        else if (_depth == _jobDepth)
        {
            _routes.Add(new TextRoute(TextLine.At(_line), _numbers.ToArray()) { OptionCounts = _tupleDepth == FlexibleDepth ? [.. _counts] : null });
            SizeLimits.RequireOperations(_routes.Count);
            _numbers.Clear();
            _counts.Clear();
            _stepStart = 0;
        }
        else if (_depth > _jobDepth)
        {
            _counts.Add(_numbers.Count > _stepStart ? (_numbers.Count - _stepStart) / 2 : throw new InvalidInputException("A step lists no machine."));
            _stepStart = _numbers.Count;
        }
        _hasEnded = _depth-- < _jobDepth;
    }

    /// <summary>Comments, perhaps a variable's name, and two to four brackets before the first tuple's two numbers.</summary>
    [GeneratedRegex(@"\A(?>\s|(?:\#|//).*)*(?<name>[A-Za-z_][^=\n]{0,80}=)?(?:(?>\s|(?:\#|//).*)*(?<bracket>[\[({])){2,4}\s*[0-9]+\s*,\s*[0-9.]+\s*,?\s*[\])}]")]
    private static partial Regex Start();

    [GeneratedRegex(@"(?:\#|//).*|[\[\](){},;\n]|[^\s\[\](){},;\#]+")]
    private static partial Regex Token();

    [GeneratedRegex(@"\(\s*(?:machine\w{0,9}\s*,|(?<time>processing_?time|duration|time)\s*,\s*machine)", RegexOptions.IgnoreCase)]
    private static partial Regex Legend();
}
