namespace JsspMopso;

/// <summary>Maximum lateness; with a floor of 0, maximum tardiness.</summary>
internal sealed class MaxLatenessObjective(string name, long floor) : IMaxObjective
{
    public string Name => name;

    public long Floor => floor;

    public long? Offset(Job job) => -job.Due;

    public void Validate(Shop shop) => Objective.RequireDueDates(this, shop);

    public override string ToString() => Name;
}
