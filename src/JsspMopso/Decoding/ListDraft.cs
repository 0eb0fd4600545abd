using System.Runtime.InteropServices;

namespace JsspMopso;

/// <summary>Turns a key and a choice for each operation into a schedule, under every rule. Not thread-safe.</summary>
/// <remarks>A search that works on a simpler picture of the shop has what it finds timed here.</remarks>
internal sealed class ListDraft(Shop shop)
{
    private readonly OrderedPlacer _placer = new(shop);
    private readonly ScheduleDraft _draft = new(shop);

    /// <inheritdoc cref="OrderedPlacer.Keys"/>
    public double[] Keys => _placer.Keys;

    /// <inheritdoc cref="OrderedPlacer.Choices"/>
    public int[] Choices => _placer.Choices;

    /// <inheritdoc cref="OrderedPlacer.Jobs"/>
    public int[] Jobs => _placer.Jobs;

    /// <inheritdoc cref="OrderedPlacer.Placed"/>
    public ReadOnlySpan<int> Placed => CollectionsMarshal.AsSpan(_placer.Placed);

    /// <inheritdoc cref="OrderedPlacer.PicksCrews"/>
    public bool PicksCrews { get => _placer.PicksCrews; set => _placer.PicksCrews = value; }

    /// <inheritdoc cref="CrewPicker.Wishes"/>
    public int[] Wishes { get; } = new int[shop.SeatCount];

    /// <summary>The schedule that was last placed, in a network without knots.</summary>
    public ScheduleView View => _draft.View;

    /// <summary>What times that schedule under the knots.</summary>
    public Finisher Finisher => _draft.Finisher;

    /// <summary>Takes a schedule's machines and resources.</summary>
    public void ChooseAsIn(ScheduleView schedule)
    {
        schedule.Options.AsSpan(0, Choices.Length).CopyTo(Choices);
        schedule.Held.CopyTo(Wishes, 0);
    }

    /// <returns>False if the order of jobs cannot be kept.</returns>
    public bool TryPlace()
    {
        _draft.Clear();
        _draft.Wishes = Wishes;
        return _placer.TryPlaceInOrder(_draft);
    }
}
