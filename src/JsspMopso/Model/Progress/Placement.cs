using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;

namespace JsspMopso;

/// <summary>Where and when one step runs, by name: the form in which schedules are saved, checked and carried between shops.</summary>
/// <param name="Job">The job's name.</param>
/// <param name="Step">The step's place in the route, from 0.</param>
/// <param name="Machine">The machine's name.</param>
/// <param name="Start">The first tick of work.</param>
/// <param name="End">The tick after the last tick of work.</param>
public readonly record struct Placement(string Job, int Step, string Machine, long Start, long End)
{
    /// <summary>The step's <see cref="Operation.Id"/>, by which it is found again after its route has changed.</summary>
    public string? Id { get; init; }

    /// <summary>The names of the resources that it holds.</summary>
    public ImmutableArray<string> With { get => field.IsDefault ? [] : field; init; }

    /// <summary>The name of the resource that does its setup, from <see cref="SetupStart"/> to <see cref="SetupEnd"/>. Null if it needs nobody.</summary>
    public string? Setter { get; init; }

    /// <summary>When its <see cref="Setter"/> is done, which may be before the job arrives.</summary>
    public long? SetupEnd { get; init; }

    /// <summary>On a machine with setups, its family. If its job is cancelled, a replan still knows what the machine was left set up for.</summary>
    /// <remarks>This and the properties after it are notes for a replan, so they count in no comparison, and only a setter's start in a check.</remarks>
    public string? Family { get; init; }

    /// <summary>When the setup before it begins, or its own start if it needs none. Null on a machine without setups, or if it is not known.</summary>
    public long? SetupStart { get; init; }

    /// <summary>
    /// For a setup that was under way or done when the plan was made: when it had begun. <see cref="SetupStart"/> is that of
    /// the rest.
    /// </summary>
    public long? SetupBegan { get; init; }

    /// <summary>On a machine's next step: the family that the machine had last, if no begun step of the plan shows it.</summary>
    public string? SetUpFor { get; init; }

    /// <summary>The duration that was planned for, in an oven that of its load. It may be null where the step takes just the time from its start to its end.</summary>
    public long? Work { get; init; }

    /// <summary>The newest report on the step, if there has been one.</summary>
    public ProgressReport? Report { get; init; }

    /// <summary>For a step that is taken to be running or done although no report says so: which of the two.</summary>
    public StepState? Assumed { get; init; }

    /// <summary>The step's <see cref="Operation.Pin"/>, which a replan takes over.</summary>
    public Pin? Pin { get; init; }

    /// <summary>On one of each job's placements: what the plan knew of the job.</summary>
    public PlannedOrder? Order { get; init; }

    /// <summary>In a shop's previous plan: whether the shop no longer has the step, whatever now stands at its place.</summary>
    internal bool IsGone { get; init; }

    /// <summary>For a step that is gone: whether its whole order went before it was finished.</summary>
    internal bool IsCancelled { get; init; }

    /// <summary>Whether the plan already had it as running or done.</summary>
    internal bool HadBegun => Assumed is not null || Report?.HasBegun == true;

    /// <summary>Whether the plan already had it as done.</summary>
    internal bool WasDone => (Assumed ?? Report?.State) == StepState.Done;

    /// <inheritdoc/>
    public bool Equals(Placement other) =>
        (Job, Step, Machine, Start, End) == (other.Job, other.Step, other.Machine, other.Start, other.End)
        && With.SequenceEqual(other.With) && (Setter, SetupEnd) == (other.Setter, other.SetupEnd);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Job, Step, Machine, Start, End);

    /// <summary>How messages name the step.</summary>
    internal string Describe() => Operation.Describe(Job, Step, Id);

    /// <summary>The placement in other ticks.</summary>
    internal Placement Converted(Func<long, long> moment, Func<long, long> length) => this with
    {
        Start = moment(Start),
        End = moment(End),
        SetupStart = SetupStart is { } setupStart ? moment(setupStart) : null,
        SetupEnd = SetupEnd is { } setupEnd ? moment(setupEnd) : null,
        SetupBegan = SetupBegan is { } began ? moment(began) : null,
        Work = Work is { } work ? length(work) : null,
        Report = Report?.Converted(moment, length),
        Order = Order?.Converted(moment),
        Pin = Pin?.Converted(moment),
    };

    /// <exception cref="InvalidInputException">One of its times could overflow.</exception>
    internal Placement RequireTimes(string owner)
    {
        foreach (long? time in (ReadOnlySpan<long?>)[Start, End, SetupStart, SetupEnd, SetupBegan, Report?.At, Report?.Start, Report?.End])
            TimeRange.RequireTime(time ?? 0, "time", owner);
        TimeRange.RequireAmount(Work ?? 0, "work", owner);
        TimeRange.RequireAmount(Report?.Remaining ?? 0, "remaining time", owner);
        return this;
    }

    [SuppressMessage("Style", "IDE0051", Justification = "The ToString that the compiler writes calls it.")]
    private bool PrintMembers(StringBuilder builder)
    {
        builder.Append(CultureInfo.CurrentCulture, $"Job = {Job}, Step = {Step}, Machine = {Machine}, Start = {Start}, End = {End}");
        if (!With.IsEmpty)
            builder.Append(", With = ").AppendJoin(" and ", With);
        return true;
    }
}
