using JsspMopso;

namespace PlugIns;

/// <summary>Places whichever next operation can start first. The position breaks ties.</summary>
internal sealed class GreedyDecoder : IDecoder
{
    public void Decode(Position position, ScheduleDraft draft)
    {
        while (!draft.IsComplete)
        {
            var candidates = draft.Shop.Jobs.Select(draft.Next).OfType<Operation>().Select(position.OptionOf);
            draft.Place(candidates.MinBy(option => (draft.Peek(option).Start, position.PlaceOf(option)))!);
        }
    }
}
