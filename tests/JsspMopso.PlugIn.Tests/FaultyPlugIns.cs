namespace JsspMopso.PlugIn.Tests;

internal sealed class IdleDecoder : IDecoder
{
    public void Decode(Position position, ScheduleDraft draft)
    {
    }
}

internal sealed class ImpatientDecoder : IDecoder
{
    public void Decode(Position position, ScheduleDraft draft) => draft.Place(draft.Shop.Operations[^1].Options[0]);
}

internal sealed class FickleObjective : IObjective
{
    private long _calls;

    public string Name => "fickle";

    public long Evaluate(ScheduleView schedule) => Interlocked.Increment(ref _calls);
}

internal sealed class ForgetfulArchive : IArchive
{
    public IReadOnlyList<Solution> Members => [];

    public bool Offer(Solution solution) => false;
}
