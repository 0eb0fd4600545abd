namespace JsspMopso;

/// <summary>The numbers of jobs and machines that a text file announces. Nothing is ever allocated on their word.</summary>
internal readonly record struct SizeLine(long Jobs, long Machines)
{
    public static SizeLine Read(TextLine line)
    {
        var size = new SizeLine(line.FirstNumber(), line.Rest.FirstNumber());
        Located.AtLine(() => line.Number, () =>
        {
            SizeLimits.RequireOperations(size.Jobs);
            SizeLimits.RequireMachines(size.Machines);
        });
        return size;
    }
}
