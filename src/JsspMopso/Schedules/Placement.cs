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
