using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>A solution with the number of its front, from 0, and its crowding distance there.</summary>
internal readonly record struct Ranked(Solution Solution, int Front, double Crowding)
{
    /// <summary>The crowded comparison.</summary>
    public bool Beats(Ranked other) => Front < other.Front || (Front == other.Front && Crowding > other.Crowding);
}

/// <summary>The fast non-dominated sort and the crowding distance of Deb, Pratap, Agarwal and Meyarivan (2002).</summary>
internal static class NonDominatedSorting
{
    /// <summary>Whole fronts while they fit, and then the least crowded of the next.</summary>
    public static Ranked[] Best(Solution[] solutions, int count)
    {
        var (dominated, dominators) = Compare(solutions);
        var best = new List<Ranked>();
        List<int> front = [.. Enumerable.Range(0, solutions.Length).Where(i => dominators[i] == 0)];
        for (int number = 0; best.Count < count && front.Count > 0; number++)
        {
            var members = Rank([.. front.Select(i => solutions[i])], number);
            best.AddRange(members.OrderByDescending(member => member.Crowding).Take(count - best.Count));
            var next = new List<int>();
            foreach (int loser in front.SelectMany(i => dominated[i]))
            {
                if (--dominators[loser] == 0)
                    next.Add(loser);
            }
            front = next;
        }
        return [.. best];
    }

    /// <summary>By solution, those that it dominates, and how many dominate it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (List<int>[] Dominated, int[] Dominators) Compare(Solution[] solutions)
    {
        List<int>[] dominated = [.. solutions.Select(_ => new List<int>())];
        int[] dominators = new int[solutions.Length];
        for (int one = 0; one < solutions.Length; one++)
        {
            for (int other = 0; other < solutions.Length; other++)
            {
                if (!solutions[one].Dominates(solutions[other]))
                    continue;
                dominated[one].Add(other);
                dominators[other]++;
            }
        }
        return (dominated, dominators);
    }

    private static IEnumerable<Ranked> Rank(Solution[] front, int number)
    {
        double[] crowding = new double[front.Length];
        for (int objective = 0; objective < front[0].Values.Length; objective++)
        {
            double Value(int member) => front[member].Values[objective];
            int[] order = [.. Enumerable.Range(0, front.Length).OrderBy(Value)];
            double range = Math.Max(1, Value(order[^1]) - Value(order[0]));
            crowding[order[0]] = crowding[order[^1]] = double.PositiveInfinity;
            for (int i = 1; i < order.Length - 1; i++)
                crowding[order[i]] += (Value(order[i + 1]) - Value(order[i - 1])) / range;
        }
        return front.Zip(crowding, (solution, distance) => new Ranked(solution, number, distance));
    }
}
