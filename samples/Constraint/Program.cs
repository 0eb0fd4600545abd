using Constraint;
using JsspMopso;

// Sixty orders of five steps, each of which is hardened in one of four furnaces.
var random = new Random(1);
var builder = Shop.Builder();
for (int order = 1; order <= 60; order++)
{
    builder.Job($"order {order}", job => job
        .On($"saw {random.Next(1, 3)}", random.Next(5, 20))
        .On($"lathe {random.Next(1, 4)}", random.Next(10, 40))
        .On($"furnace {random.Next(1, 5)}", random.Next(15, 45))
        .On($"grinder {random.Next(1, 4)}", random.Next(10, 40))
        .On("inspection", random.Next(3, 12)));
}
var shop = builder.Build();

var twoFurnaces = new AtMostAtOnce(2, [.. shop.Machines.Where(machine => machine.Name.StartsWith("furnace", StringComparison.Ordinal))]);
var result = Solver.Builder().Require(twoFurnaces).StopAfter(TimeSpan.FromSeconds(2)).Build().Solve(shop);
Console.WriteLine(result.IsFeasible ? $"Kept, with {result.Chosen}." : string.Join('\n', result.Chosen.Breaches));

var free = Solver.Builder().StopAfter(TimeSpan.FromSeconds(0.5)).Build().Solve(shop).Chosen;
Console.WriteLine($"Without the rule: {free}. {string.Join(' ', free.Under(twoFurnaces).Breaches)}");
Console.WriteLine($"The furnaces' work alone takes two of them {shop.Jobs.Sum(job => job.Operations[2].Options[0].Duration) / 2}.");
