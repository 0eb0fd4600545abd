namespace JsspMopso;

internal sealed class MakespanObjective : IMaxObjective
{
    public string Name => "makespan";

    public long? Offset(Job job) => 0;

    public override string ToString() => Name;
}
