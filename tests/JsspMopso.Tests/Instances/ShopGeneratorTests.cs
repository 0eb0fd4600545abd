using static JsspMopso.Tests.TextFormatTests;

namespace JsspMopso.Tests;

public class ShopGeneratorTests
{
    [Fact]
    public void TaillardsFirstShopBeginsAsPublished() => Assert.StartsWith("J0 M6:94 M12:66 M4:10 ", Routes(ShopGenerator.Taillard("ta01")));

    [DataFact]
    public void AllEightyMatchThePublishedFiles() => Assert.All(Enumerable.Range(1, 80), number =>
        Assert.Equal(Routes(ShopFile.Read(Folders.Instance($"jobshop/ta{number:00}.txt"))), Routes(ShopGenerator.Taillard($"ta{number:00}"))));

    [Theory]
    [InlineData("ta00")]
    [InlineData("ta81")]
    [InlineData("la01")]
    public void OtherNamesAreNotTaillards(string name) => Assert.Contains("ta01 to ta80", Examples.Refusal(() => ShopGenerator.Taillard(name)));

    [Fact]
    public void ARandomShopDependsOnItsSeedAlone()
    {
        var shop = ShopGenerator.Random(4, 3, seed: 0);

        Assert.Equal(Routes(shop), Routes(ShopGenerator.Random(4, 3, seed: 0)));
        Assert.NotEqual(Routes(shop), Routes(ShopGenerator.Random(4, 3, seed: 1)));
        Assert.All(shop.Jobs, job => Assert.Equal(shop.Machines, job.Operations.Select(operation => operation.Options[0].Machine).OrderBy(machine => machine.Index)));
    }
}
