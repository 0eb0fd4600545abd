using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>What one cooling may take. It ends with whichever is spent first, so a limit on time and one on work cool it alike.</summary>
/// <param name="Trials">The moves that are drawn.</param>
/// <param name="Time">A share of the run's time.</param>
/// <param name="Work">See <see cref="Trials.Work"/>.</param>
internal readonly record struct Budget(double Trials, double Time, double Work = double.PositiveInfinity)
{
    /// <summary>One of several equal parts. They are equal in work, however dear the trials of each are.</summary>
    public Budget Part(int count) => new(Trials / count, Time / count, JsspMopso.Trials.UsualWork * Trials / count);
}

/// <summary>One annealing of a timetable, in passes that grow colder. Each pass renews the prices, and its result is evaluated in full.</summary>
internal sealed class Cooling : IWindowSearch
{
    // A window must hold several operations of each machine to leave them any room to move.
    private const int NarrowestWindow = 150, WindowPerMachine = 10;

    // For each operation. With fewer, prices are fresher but more time goes into finding them.
    private const int TrialsPerPass = 24, TrialsPerKnottedPass = 50;

    // In windows, a cooling of fewer passes starts colder, and one of more starts up to twice as hot.
    private const int PassesForFullHeat = 90;

    // The temperature is at most from 15 to 150 times what is left to gain for each operation. A cooling that this keeps cool is brief.
    private const int HeatPerGain = 15, HeatSpread = 10, BriefCoolingsPerRun = 5;

    // With knots a cold pass can still spoil much, so this share of the run is kept for polishing the best schedule.
    private const double PolishShare = 0.1;

    // From here on, steps may move alone where only orders did.
    private const double StepsMoveAlone = 0.85;

    private readonly Timetable _timetable;
    private readonly Costs _costs;
    private readonly Prices _prices;
    private readonly Trials _trials;
    private readonly WaitPrices? _waits;
    private readonly PassGuard? _guard;
    private readonly WaitMender? _mender;
    private readonly int _width;
    private readonly int _trialsPerPass;
    private ChangePricing _changePricing;
    private double _cooled;
    private bool _keepsWaits;

    public Cooling(Timetable timetable, Evaluator evaluator)
    {
        var network = timetable.Network;
        (_timetable, _costs) = (timetable, new Costs(timetable, evaluator));
        _waits = network.HasBackArcs ? new WaitPrices(timetable) : null;
        _guard = network.HasKnots ? new PassGuard(timetable, evaluator) : null;
        _prices = new Prices(timetable, _costs, _waits);
        _trials = new Trials(timetable, evaluator, _costs, _prices);
        _mender = _waits is null ? null : new WaitMender(timetable, _waits, _trials);
        _trialsPerPass = network.HasKnots ? TrialsPerKnottedPass : TrialsPerPass;

        // A change costs the same however far it reaches, so a replan needs room for long moves.
        _width = Math.Max(NarrowestWindow, WindowPerMachine * network.MachineCount) * (network.Previous is null ? 1 : 2);
    }

    private bool IsInWindows => _costs.Scope == Scope.Windows;

    public void Run(Scope scope, bool movesOrdersFirst, Budget budget, SearchContext context)
    {
        var (steps, work, time) = (context.Steps, _trials.Work, context.TimeLeft());
        bool isGuarded = scope == Scope.Windows && _guard is not null;
        bool isPolish = context.IsRefining || context.Aim.Ceilings is not null || (isGuarded && time <= PolishShare);
        double hottest = Begin(scope, isPolish, context);
        double longest = hottest < _timetable.Network.MeanDuration / 2.0 ? 1.0 / BriefCoolingsPerRun : 1;
        longest = Math.Min(Math.Min(longest, budget.Time), isGuarded && time > 2 * PolishShare ? time - PolishShare : 1);

        // Under the clock, only the first pass shows how many there will be.
        double passes = time < 1 ? 0 : budget.Trials / _trialsPerPass / _timetable.Order.Count;
        for (int pass = 1; _cooled < 1 && !context.ShouldStop; pass++)
        {
            double heat = isPolish ? 0 : IsInWindows ? Math.Min(2, Math.Pow(passes / PassesForFullHeat, 2)) : 1;
            _trials.Thermostat.Cool(_cooled, heat, hottest);
            _trials.Shares.MovesOnlyOrders = movesOrdersFirst && _cooled < StepsMoveAlone;
            Pass(context);

            double done = Math.Max((context.Steps - steps) / budget.Trials, (_trials.Work - work) / budget.Work);
            _cooled = Math.Min(1, Math.Max(done, (time - context.TimeLeft()) / longest));
            passes = pass / _cooled;
        }
        _timetable.HoldsForWaits = true;
    }

    public void BeginPass(SearchContext context)
    {
        _costs.AimAt(context.Aim, context.Values);
        if (_timetable.Network.Previous is not null && _costs.Scope != Scope.InFull)
            (_costs.ChangePrice, _trials.Thermostat.Temperature) = _changePricing.Next(_cooled, _costs.Unit, _timetable.Network);
        _waits?.Renew(_cooled);
        _prices.Renew();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Search(Window window, SearchContext context)
    {
        // Each operation is in two windows of a pass.
        double share = (IsInWindows ? _prices.Importance(window) : 1) / (window.Length < _timetable.Order.Count ? 2 : 1);
        double lastWork = _trials.Work + share * _trialsPerPass * window.Length * Trials.UsualWork;
        var operations = _timetable.Order.Operations.Items.AsSpan(window.First, window.Length);
        _trials.Open(context);
        for (int place = context.Stream.Next(window.Length); _trials.Work < lastWork && !context.ShouldStop; place %= window.Length)
        {
            int count = (int)Math.Min(context.StepsLeft, Math.Min(Trials.PerBatch, window.Length - place));
            _trials.Try(operations.Slice(place, count), context);
            place += count;
        }
        _timetable.SortWindow();
        if (IsInWindows && (_keepsWaits || _cooled >= WindowTuning.MendsWaits))
            _mender?.Mend(context);
    }

    /// <returns>The highest temperature. Where little is left to gain, more would only lose what is won.</returns>
    private double Begin(Scope scope, bool isPolish, SearchContext context)
    {
        (_cooled, _keepsWaits) = (0, isPolish || scope != Scope.Windows);
        _timetable.SortWindow();
        context.Offer(_timetable.View);
        if (scope != Scope.Windows && context.Excess > 0 && _waits is not null)
        {
            _timetable.MendWaits();
            _timetable.SortWindow();
            context.Offer(_timetable.View);
        }

        _changePricing = new ChangePricing(context);
        _costs.Begin(scope);
        _costs.AimAt(context.Aim, context.Values);
        _trials.Begin(scope);
        _waits?.Begin(_keepsWaits);
        _guard?.Begin();
        bool isBound = context.Excess == 0 && _timetable.Network.Previous is null;
        double gain = isBound ? _costs.LeftToGain() / _timetable.Order.Count : double.PositiveInfinity;
        return gain * HeatPerGain * Math.Pow(HeatSpread, context.Stream.NextDouble());
    }

    private void Pass(SearchContext context)
    {
        if (IsInWindows)
        {
            WindowSweep.Pass(_timetable, this, _width, context);
            _guard?.Review(context, isCold: _keepsWaits || _cooled >= WindowTuning.GuardsPasses);
        }
        else
        {
            BeginPass(context);
            Search(_timetable.Order.Whole, context);
            context.Offer(_timetable.View);
        }

        if (context.Excess > 0 && _costs.Declared.Exist && _timetable.Holds is not null && _cooled >= WindowTuning.GuardsPasses)
        {
            _trials.MendUse(context);
            context.Offer(_timetable.View);
        }
        _timetable.SortWindow();
    }
}
