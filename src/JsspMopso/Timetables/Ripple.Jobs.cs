using System.Runtime.CompilerServices;

namespace JsspMopso;

// Following a change from job to job, which is how it runs through a line, and through steps that are tied together.
internal sealed partial class Ripple
{
    // By operation, the earliest start at which the steps that are tied to it can follow in time.
    private readonly NodeArray<long> _floors = new(timetable.Network.HasLongestWaits ? timetable.Links.NodeCount : 0);

    /// <summary>Times each job from the step that is queued to its last, until the wave is spent or must be given up.</summary>
    /// <remarks>Asking of each step whether it has changed would be mispredicted so often that timing them all is quicker.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void SpreadByJob<TTiming, TCosts>(in TTiming forward, TCosts costs, double allowance, double hopeless)
        where TTiming : struct, IForwardTiming
        where TCosts : struct, ITimeCosts
    {
        var wave = _wave;
        var timing = forward;
        var (inJob, onMachine, ends, setups) = (_links.JobSuccessor, _links.MachineSuccessor, _heads.End, _setups);
        while (!wave.IsEmpty && !MustGiveUp(wave, allowance, hopeless))
        {
            int node = wave.Next;
            wave.Front.Head++;
            if ((wave.Marks[node] & (Mark.Queued | Mark.Exit)) != Mark.Queued)
            {
                wave.Leave(node, costs);
                continue;
            }

            // A step that is to be timed anyway, as it is queued or comes after one that is in its job.
            int covered = _links.None, noted = wave.Front.Noted;
            long advances = 0;
            node = _network.HasLongestWaits ? FindFloors(node) : node;
            for (var mark = wave.Marks[node]; (mark & (Mark.Outside | Mark.Exit)) == 0; mark = wave.Marks[node = inJob[node]])
            {
                wave.Marks[node] = mark & ~(Mark.Queued | Mark.Fresh);
                wave.Front.Returns += (int)(mark & Mark.Moved);
                wave.Note(node);
                long gap = (mark & Mark.Relinked) != 0 ? SetupOf(node) : setups[node];
                long oldEnd = (mark & Mark.Fresh) != 0 ? -Timing.Never : ends[node];
                long end = timing.SetEnd(node, timing.WorkEndOf(node, (mark & Mark.Knotted) != 0 ? GapAmongKnots(node, gap) : gap));
                advances |= end - oldEnd;
                if ((mark & Mark.Costs) != 0)
                    wave.Recost(node, costs.Of(node, end));

                if ((mark & Mark.Knotted) != 0 && _network.Blocks(node - 1) && onMachine[node - 1] != covered && end != oldEnd)
                    covered = wave.Cover(_knots!.BlockedFor(node), covered);
                if (onMachine[node] == inJob[covered] && covered != _links.None
                    && (wave.Marks[onMachine[node]] & (Mark.Outside | Mark.Exit)) == 0)
                    covered = onMachine[node];
                else if (end != oldEnd)
                    covered = wave.Cover(onMachine[node], covered);
                if (_ties.Exist && end != oldEnd)
                    PassOn(ref wave, node, _links.None, _ties, Timing.Max(oldEnd, end));
            }
            wave.Front.Timings += wave.Front.Noted - noted;
            wave.Front.OnlyDelaysFrom = advances < 0 ? wave.Front.Tail : wave.Front.OnlyDelaysFrom;
        }
        _wave.Front = wave.Front;
    }

    /// <summary>Goes back through a job, from its last step in the window to the first that is tied to one.</summary>
    /// <returns>That first step.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindFloors(int step)
    {
        var (knots, first) = (_knots!, step);
        while (knots.HoldsForNext(first - 1) && _order.InWindow(first - 1))
            first--;
        while (_order.InWindow(_links.JobSuccessor[step]))
            step = _links.JobSuccessor[step];

        for (long floor = Timing.Never; ; step = _links.JobPredecessor[step])
        {
            _floors[step] = knots.HoldsForNext(step) ? floor - _network.LongestWait(step) - _heads.Duration[step] : Timing.Never;
            if (step == first)
                return first;
            long machineReady = knots.LeftFor(step) + SetupOf(step);
            floor = Timing.Max(_floors[step], Timing.Max(machineReady, _heads.TiesReady(step)));
        }
    }

    /// <summary>The working time from the end of an operation's machine predecessor until it may start, if that is more than its setup.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long GapAmongKnots(int operation, long setup)
    {
        long ready = Timing.WorkTime(_knots!.LeftFor(operation), _heads.OptionOf(operation)) + setup;
        return (_network.HasLongestWaits ? Timing.Max(ready, _floors[operation]) : ready)
            - _heads.WorkEnd[_links.MachinePredecessor[operation]];
    }
}
