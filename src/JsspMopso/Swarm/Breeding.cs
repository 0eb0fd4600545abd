using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>A genetic algorithm's child of the two guides, each read as one list of all operations.</summary>
/// <remarks>
/// In the precedence-preserving crossover (POX), about half the jobs keep their places in the first list, and the others fill the gaps in
/// the order of the second. Machines cross uniformly. Each place and each machine then mutates with a chance of one in their number.
/// </remarks>
internal sealed class Breeding(Shop shop) : IMoveOperator
{
    private const double CrossoverChance = 0.9;

    private readonly int[] _first = new int[shop.Operations.Length];
    private readonly int[] _second = new int[shop.Operations.Length];
    private readonly double[] _places = new double[shop.Operations.Length];
    private readonly bool[] _keepsPlaces = new bool[shop.Jobs.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(MoveContext context)
    {
        var (random, position) = ((SeededRandom)context.Random, context.Position);
        var (first, second) = (context.PersonalBest.Schedule, context.SwarmGuide.Schedule);
        double crossedShare = random.Chance(CrossoverChance) ? 0.5 : 0;
        List(first, _first);
        List(second, _second);
        for (int job = 0; job < _keepsPlaces.Length; job++)
            _keepsPlaces[job] = !random.Chance(crossedShare);
        Cross();

        double mutationChance = 1.0 / _places.Length;
        foreach (var operation in shop.Operations)
        {
            if (random.Chance(mutationChance) && random.Next(_places.Length) is var other)
                (_places[operation.Index], _places[other]) = (_places[other], _places[operation.Index]);
            if (!operation.HasChoice)
                continue;
            position.AssignAsIn(random.Chance(crossedShare) ? second : first, operation);
            if (random.Chance(mutationChance))
                position.AssignAtRandom(operation.Options[random.Next(operation.Options.Length)], random);
        }
        position.SortBy(_places);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void List(Schedule schedule, int[] list)
    {
        for (int operation = 0; operation < list.Length; operation++)
            (list[operation], _places[operation]) = (operation, schedule.View.Ends[operation] - shop.Beginning);
        _places.AsSpan().Sort(list.AsSpan());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cross()
    {
        for (int place = 0, filler = 0; place < _first.Length; place++)
        {
            int operation = _first[place];
            if (!KeepsPlace(operation))
            {
                while (KeepsPlace(_second[filler]))
                    filler++;
                operation = _second[filler++];
            }
            _places[operation] = place;
        }
    }

    private bool KeepsPlace(int operation) => _keepsPlaces[shop.Operations[operation].Job.Index];
}
