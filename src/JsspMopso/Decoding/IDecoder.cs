namespace JsspMopso;

/// <summary>Turns a position into a schedule.</summary>
/// <remarks>
/// One is made per worker thread and run, so it may keep buffers without locks. For runs to repeat on any number of
/// threads, its result must depend on its arguments alone.
/// </remarks>
public interface IDecoder
{
    /// <summary>Places every operation in <paramref name="draft"/>, which is given clear.</summary>
    void Decode(Position position, ScheduleDraft draft);
}
