namespace JsspMopso;

/// <summary>What a move does.</summary>
internal enum Deed
{
    /// <summary>Work goes to another place on any of its machines.</summary>
    Insert,

    /// <summary>It changes places with other work. On a full machine there is no room for it otherwise.</summary>
    Exchange,

    /// <summary>A step keeps its time, but draws its option, its resources and its place among its mates afresh.</summary>
    Reassign,

    /// <summary>A load splits before a step, or joins the one before.</summary>
    Regroup,

    /// <summary>A setup chooses its setter before another does.</summary>
    TakeSetter,

    /// <summary>A limit on waiting is tightened or loosened.</summary>
    TurnLimit,

    /// <summary>A step is held back until another time.</summary>
    Hold,
}

/// <summary>What goes along with a step that moves.</summary>
internal enum Extent
{
    Step,

    /// <summary>The steps that limits on waiting tie it to.</summary>
    Piece,

    /// <summary>All of its job.</summary>
    Order,
}

/// <summary>Where it goes.</summary>
internal enum Reach
{
    /// <summary>A few places along.</summary>
    Near,

    /// <summary>Anywhere in the window.</summary>
    Far,

    /// <summary>Beside work of its own family.</summary>
    Kin,

    /// <summary>To its place in the previous plan.</summary>
    Back,
}

/// <summary>One kind of move. Each gets its share of the work from <see cref="MoveShares"/>.</summary>
/// <param name="Deed">What it does.</param>
/// <param name="Extent">What goes along with each step.</param>
/// <param name="Reach">Where it goes.</param>
/// <param name="IsRun">Whether neighbours on the machine move together: a family's run, a load, or else any few.</param>
internal readonly record struct MoveKind(Deed Deed, Extent Extent = Extent.Step, Reach Reach = Reach.Near, bool IsRun = false)
{
    /// <summary>Those that can change anything in a timetable.</summary>
    public static IEnumerable<MoveKind> In(Timetable timetable)
    {
        var network = timetable.Network;
        var extents = Some(
            (Extent.Step, !network.MovesByJob),
            (Extent.Piece, !network.MovesByJob && network.Makeup.BackArcs > 0),
            (Extent.Order, network.MovesByJob || network.HasRoutes));
        var reaches = Some(
            (Reach.Near, true),
            (Reach.Far, true),
            (Reach.Kin, network.LongestSetup > 0 || network.HasLoads),
            (Reach.Back, network.Previous is not null));
        bool hasOtherChoices = network.HasChoices
            && (network.MovesByJob || network.Options.Any(option => option.HasTwin || !option.OccupiesMachine));
        var inPlace = Some(
            (Deed.Reassign, network.HasSideSequences || hasOtherChoices),
            (Deed.Regroup, network.HasLoads),
            (Deed.TakeSetter, network.HasSetters),
            (Deed.TurnLimit, network.HasBackArcs),
            (Deed.Hold, timetable.Holds is not null));
        var shifts =
            from deed in new[] { Deed.Insert, Deed.Exchange }
            from extent in extents
            from reach in reaches
            from isRun in (bool[])[false, true]
            select new MoveKind(deed, extent, reach, isRun);
        return shifts.Concat(inPlace.Select(deed => new MoveKind(deed)));
    }

    private static IEnumerable<T> Some<T>(params (T Value, bool Applies)[] all) =>
        all.Where(each => each.Applies).Select(each => each.Value);
}
