namespace JsspMopso.OrTools;

/// <summary>The front so far, and the boxes that are proven to hold no schedule. Not thread-safe.</summary>
internal sealed class FrontLedger
{
    private readonly ParetoArchive _archive = new(int.MaxValue);
    private readonly List<Box> _empty = [];

    public Solution[] Front { get; private set; } = [];

    /// <summary>The boxes that any point new to the front must lie in: one before each point, and with two objectives one after the last.</summary>
    public Box[] Gaps => Front switch
    {
        [] or [{ IsFeasible: false }, ..] => [Box.Everything],
        [{ Values: [var only] }] => [new Box(only, Box.Open)],
        _ => [.. Front.Select(point => point.Values[0]).Append(Box.Open).Zip(Front.Select(point => point.Values[1]).Prepend(Box.Open), (first, second) => new Box(first, second))],
    };

    public bool IsComplete => Gaps.All(IsEmpty);

    public bool Add(Solution solution)
    {
        bool gained = _archive.Offer(solution);
        Front = [.. _archive.Members.OrderBy(member => member.Values[0])];
        return gained;
    }

    public void NoteEmpty(Box box) => _empty.Add(box);

    public bool IsEmpty(Box box) => _empty.Exists(empty => empty.Contains(box));

    /// <summary>Whether nothing can dominate a solution: nothing is better in one objective and as good in the other.</summary>
    public bool IsOptimal(Solution solution) => solution.IsFeasible && (solution.Values is [var first, var second]
        ? IsEmpty(new Box(first, second + 1)) && IsEmpty(new Box(first + 1, second))
        : IsEmpty(new Box(solution.Values[0], Box.Open)));

    /// <summary>Null without a feasible schedule, as what is proven holds for those alone.</summary>
    public long? LowerBound(int objective) => Front is [{ IsFeasible: false }, ..]
        ? null
        : _empty.Where(box => box[1 - objective] == Box.Open).Max(box => (long?)box[objective]);
}
