using System.Globalization;

namespace JsspMopso;

/// <summary>Makes classic shops by Taillard's method: each job visits every machine once, for 1 to 99 ticks.</summary>
/// <remarks>Jobs are named J0, J1, ... and machines M0, M1, ...</remarks>
public static class ShopGenerator
{
    private const int Modulus = int.MaxValue;

    /// <summary>A random shop without due dates. The same arguments always give the same shop.</summary>
    /// <exception cref="InvalidInputException">A count is less than 1, or the shop would be past a limit of size.</exception>
    public static Shop Random(int jobs, int machines, long seed)
    {
        if (jobs < 1 || machines < 1)
            throw new InvalidInputException($"A shop needs at least 1 job and 1 machine, not {jobs} x {machines}.");
        SizeLimits.RequireMachines(machines);
        SizeLimits.RequireOperations((long)jobs * machines);

        var random = new SeededRandom(seed);
        string name = string.Create(CultureInfo.InvariantCulture, $"random-{jobs}x{machines}-{seed}");
        return Generate(name, (jobs, machines), (random.Next(1, Modulus), random.Next(1, Modulus)));
    }

    /// <summary>Taillard's benchmark of this name, from ta01 to ta80.</summary>
    /// <exception cref="InvalidInputException">The name is none of them.</exception>
    public static Shop Taillard(string name)
    {
        if (name is not ['t' or 'T', 'a' or 'A', _, _]
            || !int.TryParse(name.AsSpan(2), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            || number < 1 || number > TaillardSeeds.Seeds.Length)
            throw new InvalidInputException($"Taillard's shops are named ta01 to ta80, not '{name}'.");
        return Generate(name.ToLowerInvariant(), TaillardSeeds.Sizes[(number - 1) / 10], TaillardSeeds.Seeds[number - 1]);
    }

    private static Shop Generate(string name, (int Jobs, int Machines) size, (int Times, int Routes) seeds)
    {
        var shop = Shop.Builder().Named(name);
        string[] machines = [.. Enumerable.Range(0, size.Machines).Select(machine => $"M{machine}")];
        foreach (string machine in machines)
            shop.Machine(machine);
        for (int j = 0; j < size.Jobs; j++)
        {
            shop.Job($"J{j}", job =>
            {
                string[] route = [.. machines];
                for (int step = 0; step < route.Length; step++)
                {
                    int other = Draw(ref seeds.Routes, step, route.Length - 1);
                    (route[step], route[other]) = (route[other], route[step]);
                    job.On(route[step], Draw(ref seeds.Times, 1, 99));
                }
            });
        }
        return shop.Build();
    }

    private static int Draw(ref int seed, int low, int high)
    {
        seed = (int)(seed * 16807L % Modulus);
        return low + (int)((long)seed * (high - low + 1) / Modulus);
    }
}
