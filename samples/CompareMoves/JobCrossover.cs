using JsspMopso;

namespace CompareMoves;

/// <summary>Gives each whole job its times in one guide. A job that draws no guide is shifted at random.</summary>
internal sealed class JobCrossover(Shop shop) : IMoveOperator
{
    private readonly double[] _times = new double[shop.Operations.Length];

    public void Move(MoveContext context)
    {
        foreach (var job in shop.Jobs)
        {
            var guide = context.DrawGuide();
            var schedule = (guide ?? context.PersonalBest).Schedule;
            double shift = guide is null ? (context.Random.NextDouble() - 0.5) * schedule.Makespan : 0;
            foreach (var operation in job.Operations)
            {
                _times[operation.Index] = schedule[operation].Start + shift;
                context.Position.Assign(schedule[operation].Option);
            }
        }
        context.Position.SortBy(_times);
    }
}
