namespace JsspMopso.Cli.Tests;

public class LimitTests
{
    public static TheoryData<string> Names => [.. Oversized.All.Select(input => input.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void WhatIsPastALimitIsRefusedByThatLimitWithinASmallHeap(string name)
    {
        using var folder = new ScratchFolder();
        var input = Oversized.All.Single(each => each.Name == name);

        var (exitCode, _, messages) = ToolProcess.Run(input.Write(folder), ToolProcess.HeapOf(512));

        Assert.Contains(input.Refusal, messages);
        Assert.Equal(2, exitCode);
    }

    [Fact]
    public void JsonIsCountedBeforeItIsLoaded()
    {
        using var folder = new ScratchFolder();
        var input = Oversized.All.Single(each => each.Name == "2,001,000 operations in JSON");

        Assert.Contains(input.Refusal, ToolProcess.Run(input.Write(folder), ToolProcess.HeapOf(64)).Messages);
    }

    [Fact]
    public void AFileThatDoesNotFitTheHeapIsRefusedToo()
    {
        using var folder = new ScratchFolder();

        var (exitCode, _, messages) = ToolProcess.Run(["solve", folder.Write("shop.json", new byte[80 << 20])], ToolProcess.HeapOf(64));

        Assert.Contains("shop.json: The file is too large for the memory", messages);
        Assert.Equal(2, exitCode);
    }

    [Fact]
    public void AMillionOperationsLoadAndSolve()
    {
        var shop = ShopFile.Parse(ShopFile.ToJson(ShopGenerator.Random(1000, 1000, seed: 1)));

        var result = Solver.Builder().WithSwarmSize(1).WithEffort(1).WithThreads(1).StopAfterIterations(0).Build().Solve(shop);

        Assert.Equal(1_000_000, shop.Operations.Length);
        Assert.InRange(result.Front[0].Schedule.Makespan, result.LowerBounds[0]!.Value, 2 * result.LowerBounds[0]!.Value);
    }
}
