using System.Numerics;

namespace JsspMopso;

/// <summary>The loop that the active and non-delay decoders share: settle the earliest conflict in favour of the most preferred.</summary>
/// <remarks>A step takes logarithmic time, because a tournament finds the machine and a tree per machine finds the operation.</remarks>
internal sealed class ConflictResolver
{
    private readonly Shop _shop;
    private readonly bool _mayIdle;
    private readonly OrderedPlacer? _placer;
    private readonly WaitingLine[] _lines;
    private readonly long[] _deadlines;
    private readonly int[] _winners;

    public ConflictResolver(Shop shop, bool mayIdle)
    {
        ArgumentNullException.ThrowIfNull(shop);
        (_shop, _mayIdle, _placer) = (shop, mayIdle, shop.HasSimpleRoutes ? null : new OrderedPlacer(shop));
        _lines = [.. shop.Machines.Select(machine => new WaitingLine(machine, mayIdle))];
        _deadlines = new long[BitOperations.RoundUpToPowerOf2((uint)_lines.Length)];
        _winners = new int[2 * _deadlines.Length];
        Array.Fill(_deadlines, WaitingLine.Nobody);
        for (int node = _winners.Length - 1; node > 0; node--)
            _winners[node] = node >= _deadlines.Length ? node - _deadlines.Length : _winners[2 * node];
    }

    public void Decode(Position position, ScheduleDraft draft)
    {
        _shop.RequireSame(position.Shop, nameof(position));
        _shop.RequireSame(draft.Shop, nameof(draft));
        if (_placer is not null)
        {
            _placer.Take(position, draft);
            _placer.PlaceByConflicts(draft, _mayIdle);
            return;
        }

        foreach (var job in draft.Shop.Jobs)
            Admit(job.Index, position, draft);

        while (!draft.IsComplete)
        {
            int machine = _winners[1];
            var chosen = _lines[machine].TakeMostPreferred(_deadlines[machine], position, draft);
            draft.Place(chosen);
            SetDeadline(machine, _lines[machine].EarliestDeadline(position, draft));
            Admit(chosen.JobIndex, position, draft);
        }
    }

    private void Admit(int job, Position position, ScheduleDraft draft)
    {
        if (draft.Advance(job, position) is not { } option)
            return;
        int machine = option.Machine.Index;
        long deadline = _lines[machine].Add(option, position, draft);
        if (deadline < _deadlines[machine])
            SetDeadline(machine, deadline);
    }

    private void SetDeadline(int machine, long deadline)
    {
        _deadlines[machine] = deadline;
        for (int node = (_deadlines.Length + machine) / 2; node > 0; node /= 2)
        {
            int left = _winners[2 * node], right = _winners[2 * node + 1];
            _winners[node] = _deadlines[right] < _deadlines[left] ? right : left;
        }
    }
}
