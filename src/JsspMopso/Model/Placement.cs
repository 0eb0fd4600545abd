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
    /// <summary>The names of the resources that it holds.</summary>
    public ImmutableArray<string> With { get => field.IsDefault ? [] : field; init; }

    /// <summary>On a machine with setups, its family. If its job is cancelled, a replan still knows what the machine was left set up for.</summary>
    /// <remarks>This and <see cref="SetupStart"/> follow from the rest, so they count in no check and no comparison.</remarks>
    public string? Family { get; init; }

    /// <summary>When the setup before it begins, or its own start if it needs none. Null on a machine without setups, or if it is not known.</summary>
    public long? SetupStart { get; init; }

    /// <inheritdoc/>
    public bool Equals(Placement other) =>
        (Job, Step, Machine, Start, End) == (other.Job, other.Step, other.Machine, other.Start, other.End) && With.SequenceEqual(other.With);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Job, Step, Machine, Start, End);

    [SuppressMessage("Style", "IDE0051", Justification = "The ToString that the compiler writes calls it.")]
    private bool PrintMembers(StringBuilder builder)
    {
        builder.Append(CultureInfo.CurrentCulture, $"Job = {Job}, Step = {Step}, Machine = {Machine}, Start = {Start}, End = {End}");
        if (!With.IsEmpty)
            builder.Append(", With = ").AppendJoin(" and ", With);
        return true;
    }
}
