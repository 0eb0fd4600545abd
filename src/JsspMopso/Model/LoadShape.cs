namespace JsspMopso;

/// <summary>What the steps of one load in an oven come to.</summary>
/// <param name="Length">The longest of their durations.</param>
/// <param name="Size">Their sizes, summed.</param>
/// <param name="MustAvoidBreaks">Whether any of them may not pause.</param>
internal readonly record struct LoadShape(long Length, long Size, bool MustAvoidBreaks)
{
    public static LoadShape Of(MachineOption option) => new(option.Duration, option.Operation.Size, option.MustAvoidBreaks);

    /// <summary>The load with one more step, or null if that may not join it.</summary>
    /// <param name="option">The step.</param>
    /// <param name="member">Any that is in the load.</param>
    public LoadShape? With(MachineOption option, MachineOption member)
    {
        var grown = new LoadShape(Math.Max(Length, option.Duration), Size + option.Operation.Size, MustAvoidBreaks || option.MustAvoidBreaks);
        bool fitsShift = !grown.MustAvoidBreaks || option.Calendar!.LongestStretch >= grown.Length;
        return grown.Size <= option.Machine.Capacity && option.Operation.Family == member.Operation.Family && fitsShift ? grown : null;
    }
}
