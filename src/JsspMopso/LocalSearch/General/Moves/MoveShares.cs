using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Shares a cooling's work among the kinds of move, by how far each has lately carried steps for the work that it took.</summary>
/// <remarks>
/// That is the squared jump of the moves that are kept. Counting their gains would favour the small ones that only undo each other.
/// </remarks>
internal sealed class MoveShares(MoveKind[] kinds)
{
    private const int DrawsPerReview = 128, Lots = 1024;

    // The work that is shared evenly, so that no kind is given up; and what a review keeps of the accounts.
    private const double EvenShare = 0.1, Memory = 0.97;

    // Runs, and moves beside kin, often jump far and change nothing. So do orders whose jump a window's edge hides.
    private const double ShareOfRuns = 0.5, ShareOfKin = 0.3, ShareOfJobsInWindows = 0.2;

    private readonly (double Jumps, double Work, double Draws)[] _accounts = new (double, double, double)[kinds.Length];
    private readonly double[] _chances = new double[kinds.Length];
    private readonly byte[] _lots = new byte[Lots];
    private bool _isInWindows;
    private int _drawn;
    private int _untilReview;

    public bool MovesOnlyOrders { get; set; }

    public void Begin(bool isInWindows)
    {
        Array.Clear(_accounts);
        (_isInWindows, _untilReview) = (isInWindows, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MoveKind Draw(SeededRandom random)
    {
        if (--_untilReview < 0)
            Review(random);
        return kinds[_drawn = _lots[random.Next(Lots)]];
    }

    /// <summary>Any kind, which gets no credit.</summary>
    public MoveKind DrawAny(SeededRandom random) => kinds[random.Next(kinds.Length)];

    /// <summary>Tells what came of the kind that was drawn last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Credit(double squaredJumps, long work)
    {
        ref var account = ref _accounts[_drawn];
        account = (account.Jumps + squaredJumps, account.Work + work, account.Draws + 1);
    }

    private double Trust(MoveKind kind) => MovesOnlyOrders && kind is { Deed: Deed.Insert or Deed.Exchange, Extent: not Extent.Order } ? 0
        : (kind.IsRun ? ShareOfRuns : 1) * (kind.Reach == Reach.Kin ? ShareOfKin : 1)
            * (_isInWindows && kind.Extent != Extent.Step ? ShareOfJobsInWindows : 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Review(SeededRandom random)
    {
        _untilReview = DrawsPerReview;
        double speeds = double.Epsilon, total = 0;
        foreach (var account in _accounts)
            speeds += Math.Sqrt(account.Jumps / (account.Work + 1));
        for (int kind = 0; kind < kinds.Length; kind++)
        {
            var (jumps, work, draws) = _accounts[kind];
            double share = EvenShare / kinds.Length + Math.Sqrt(jumps / (work + 1)) / speeds;
            total += _chances[kind] = share * Trust(kinds[kind]) * (draws + 1) / (work + 1);
            _accounts[kind] = (jumps * Memory, work * Memory, draws * Memory);
        }

        // The lots begin at a random offset, so that a kind whose chance is below one lot is still drawn now and then.
        double reached = random.NextDouble();
        for (int kind = 0, lot = 0; kind < kinds.Length; kind++)
        {
            reached += Lots * _chances[kind] / total;
            for (; lot < (kind == kinds.Length - 1 ? Lots : Math.Min(Lots, (int)reached)); lot++)
                _lots[lot] = (byte)kind;
        }
    }
}
