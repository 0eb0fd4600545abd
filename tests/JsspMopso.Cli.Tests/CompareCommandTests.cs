namespace JsspMopso.Cli.Tests;

public sealed class CompareCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EachRunGetsARowAndEachAlgorithmASummary()
    {
        string csv = _folder.PathOf("runs.csv");
        string[] args = ["compare", Folders.Sample("workshop.json"), "ta01", "--algorithms", "mopso,nsga2", "--seeds", "2", "--evaluations", "150", "--output", csv];
        Assert.Contains("Run the same command to go on", Jssp.Run(args, interactive: false, new CancellationToken(canceled: true)).Messages);

        var run = Jssp.Run(args);

        Assert.Equal(["shop", "algorithm", "runs", "hypervolume", "sd", "IGD+", "sd"], run.Rows[0]);
        Assert.Equal(["ta01", "nsga2", "2"], run.Rows[4][..3]);
        Assert.Contains("8/8 ta01, nsga2, seed 2", run.Messages);
        Assert.Equal(Enumerable.Repeat("150", 8), File.ReadLines(csv).Skip(1).Select(line => line.Split(',')[4]));
    }

    [Fact]
    public void WithoutAFileTheRowsArePrinted() =>
        Assert.Contains("\nta01,hybrid,1,", Jssp.Run("compare", "ta01", "--algorithms", "hybrid", "--seeds", "1", "--evaluations", "9").Output);

    [Theory]
    [InlineData("--algorithms", "hybrid,ants", "hybrid,mopso,nsga2, not 'ants'")]
    [InlineData("--seeds", "0", "from 1 to")]
    [InlineData("--objectives", "max-lateness", "ta01")]
    public void BadOptionsAreRefused(string option, string value, string cause)
    {
        var run = Jssp.Run("compare", "ta01", option, value);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Messages);
    }
}
