namespace JsspMopso;

/// <summary>A goal to minimise.</summary>
/// <remarks>
/// One instance is shared between threads, so it must keep no changing state. The solver starts every operation as early as
/// its machine's order allows, unless an objective says that <see cref="LaterCanBeBetter"/>.
/// </remarks>
public interface IObjective
{
    /// <summary>The name in results and messages, unique among the objectives of a run.</summary>
    string Name { get; }

    /// <summary>Whether the value is in ticks, and so is shown in the shop's unit of time.</summary>
    bool IsTime => false;

    /// <summary>Whether holding work back on a free machine can lower the value. The default search then tries that too.</summary>
    bool LaterCanBeBetter => false;

    /// <summary>The value of a schedule, always the same for the same schedule. It is called millions of times, so avoid allocating.</summary>
    long Evaluate(ScheduleView schedule);

    /// <summary>Called before the search, to refuse a shop on which the objective means nothing.</summary>
    /// <exception cref="InvalidInputException">The shop does not suit. The message says what to change.</exception>
    void Validate(Shop shop)
    {
    }

    /// <summary>A value that no schedule of the shop can beat, or null if none is known.</summary>
    long? LowerBound(Shop shop) => null;
}
