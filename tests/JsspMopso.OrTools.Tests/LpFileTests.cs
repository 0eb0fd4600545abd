namespace JsspMopso.OrTools.Tests;

public class LpFileTests
{
    [SeededProperty(MaxTest = 150)]
    public void TheExportSolvesToTheEnumeratedMakespanOrIsRefused(TinyShop tiny)
    {
        var shop = tiny.Shop;
        bool isClassic = shop.Operations.All(operation => operation.Options is [{ Needs: [] }])
            && shop.Operations.All(operation => operation.Group is null || operation.Group != operation.Next?.Group)
            && !shop.SameOrder
            && shop.Operations.All(operation => operation.OverlapAfter is null)
            && !shop.Machines.Any(machine => machine.IsUnlimited)
            && shop.Machines.All(machine => machine.Setups.All(setup => setup.Duration == 0) && machine is { Unavailable: [], Shifts: [], Holidays: [] });

        if (isClassic)
            Assert.Equal(Enumeration.Front(shop, Objective.Makespan)[0][0], SolveExport(shop), tolerance: 0.01);
        else
            Assert.Contains("cannot state", Assert.Throws<InvalidInputException>(() => SolveExport(shop)).Message);
    }

    [DataFact]
    public void Ft06SolvesTo55() => Assert.Equal(55, SolveExport(ShopFile.Read(Folders.Instance("jobshop/ft06.txt"))), tolerance: 0.01);

    private static double SolveExport(Shop shop)
    {
        using var folder = new ScratchFolder();
        LpFile.Write(shop, folder.PathOf("shop.lp"));
        return Highs.Minimum(folder.PathOf("shop.lp"));
    }
}
