namespace JsspMopso.Tests;

/// <summary>Solutions with any values, for tests in which the schedule does not matter.</summary>
internal static class Points
{
    private static readonly Schedule s_schedule = Dispatcher.Dispatch(Examples.Workshop, DispatchRule.ShortestProcessingTime);

    public static Solution Of(params long[] values) => new(s_schedule, Objective.BuiltIn[..values.Length], [.. values]);
}
