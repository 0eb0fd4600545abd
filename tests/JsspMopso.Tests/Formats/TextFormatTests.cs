namespace JsspMopso.Tests;

public class TextFormatTests
{
    private const string Collection = """
        Two shops.
         +++++
         instance one
         +++++
         A 1x2 instance
         1 2
         0 4 1 5
         +++++
         instance two
         +++++
         A 1x1 instance
         1 1
         0 9
        +++++ EOF +++++
        """;

    private const string Matrices = """
        Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound
        2 2 1 1 9 9
        Times
        3 4
        5 6
        Machines
        1 2
        2 1
        Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound
        1 2 1 1 9 9
        Times
        7 8
        Machines
        2 1
        """;

    [Theory]
    [InlineData("# note\n2 2\n0 3 1 4\n1 5 # short\n", null, "J0 M0:3 M1:4, J1 M1:5")]
    [InlineData("A title\n2\t3\n\n1 3\u00A03 0 1 2 -1 -1\n2 5 -1 -1", null, "J0 M1:3 M3:0 M1:2, J1 M2:5")]
    [InlineData("# 2X2\nA- 0 3 1 4\nB: 1 5\nC - 0 1", null, "A M0:3 M1:4, B M1:5, C M0:1")]
    [InlineData("1- 0 3\n2- 1 5", null, "1 M0:3, 2 M1:5")]
    [InlineData("1 2 1.5\n2 2 1 3 2 4 1 2 5", null, "J0 M1:3|M2:4 M2:5")]
    [InlineData("1 2\n2 2 1 3 2 4 1 2 5", null, "J0 M1:3|M2:4 M2:5")]
    [InlineData(Collection, "ONE", "J0 M0:4 M1:5")]
    [InlineData(Collection, "2", "J0 M0:9")]
    [InlineData(Matrices, "1", "J0 M1:3 M2:4, J1 M2:5 M1:6")]
    [InlineData(Matrices, "2", "J0 M2:7 M1:8")]
    [InlineData("jobs_data = [  # task = (machine_id, processing_time).\n [(0, 3), (1, 2)],  # Job0\n [(1, 4)],\n]", null, "J0 M0:3 M1:2, J1 M1:4")]
    [InlineData("[(0, 3), (1, 2)]\n[(1, 4)]", null, "J0 M0:3 M1:2, J1 M1:4")]
    [InlineData("{{{0, 3}, {1, 2}}, // Job0\n{{1, 4}}};", null, "J0 M0:3 M1:2, J1 M1:4")]
    [InlineData("[[[(3, 0), (5, 1)], [(2, 1)]]]", null, "J0 M0:3|M1:5 M1:2")]
    [InlineData("# (duration, machine)\n[[(1, 2), (2, 1)]]", null, "J0 M2:1 M1:2")]
    [InlineData("Times\n3 4\n5 6\nMachines\n1 2\n2 1", null, "J0 M1:3 M2:4, J1 M2:5 M1:6")]
    [InlineData("2 2\nProcessing times:\n3 4\n5 6\nRoutes of jobs:\n1 2\n2 1", null, "J0 M1:3 M2:4, J1 M2:6 M1:5")]
    [InlineData("durations_by_step = [[3, 4], [5, 6]]\nroutes = [[0, 1], [1, 0]]", null, "J0 M0:3 M1:4, J1 M1:5 M0:6")]
    [InlineData("3 2 99 0 0\nprocessing times :\n1 2 3\n4 5 6", null, "J0 M1:1 M2:4, J1 M1:2 M2:5, J2 M1:3 M2:6")]
    [InlineData("1 2\n０ ３ １ １２", null, "J0 M0:3 M1:12")]
    [InlineData("""{"a": {"duration_matrix": [[1]], "machines_matrix": [[0]]}, "b": {"duration_matrix": [[7, 4]], "machines_matrix": [[[0, 2], [1]]]}}""", "b", "J0 M0:7|M2:7 M1:4")]
    public void EachFormatIsRecognised(string text, string? instance, string expected) => Assert.Equal(expected, Routes(ShopFile.Parse(text, instance: instance)));

    [Theory]
    [InlineData("1 2\nTimes\n3 4\nMachines\n1 2\nDue dates: 9\nRelease dates\n2")]
    [InlineData("""{"duration_matrix": [[3, 4]], "machines_matrix": [[1, 2]], "release_dates_matrix": [[2, 0]], "due_dates_matrix": [[null, 9]]}""")]
    public void DatesBesideMatricesAreRead(string text) => Assert.Equal([(2, 9)], ShopFile.Parse(text).Jobs.Select(job => (job.Release, job.Due!.Value)));

    [Fact]
    public void TheFormatOrTheExtensionSettlesAFileThatReadsBothWays()
    {
        const string Text = "1 3\n1 1 3 5";
        using var folder = new ScratchFolder();

        Assert.Equal("J0 M1:1 M3:5", Routes(ShopFile.Parse(Text)));
        Assert.Equal("J0 M3:5", Routes(ShopFile.Parse(Text, ShopFormat.Flexible)));
        Assert.Equal("J0 M3:5", Routes(ShopFile.Read(folder.Write("shop.fjs", Text))));
    }

    [Theory]
    [InlineData("2 2\n0 3 1\n1 5", 2, "3 numbers")]
    [InlineData("2 2\n0 3\n1 5x", 3, "'5x' is not a whole number")]
    [InlineData("2 2\n0 3\n1 -5", 3, "may not be negative")]
    [InlineData("2 2\n0 3\n2 5", 3, "no machine 2")]
    [InlineData("2 2\n0 3 -1 -1 1 4\n1 5", 2, "may not be negative")]
    [InlineData("\n3 2\n0 3\n1 5", 2, "announces 3 jobs, but 2 rows")]
    [InlineData("2000000000 2000000000\n0 3", 1, "limit of 2,000,000 operations")]
    [InlineData("1 2 1\n2 1 1 3 9 1", 2, "ends within step 1")]
    [InlineData("1 2 7\n0 3 1 4", 2, "--format standard")]
    [InlineData("A 0 3\nA 1 5", 2, "two jobs named 'A'")]
    [InlineData("A 0 3x\nB 1 5", 1, "'3x'")]
    [InlineData("A 0\nB 1 5", 1, "1 numbers")]
    [InlineData("A x y\nB 1 5\nC 1 5", 1, "'x'")]
    [InlineData("Dear planner", 1, "no known format")]
    [InlineData("3 3\n7 4 9\n6 3 5\n4 8 2", 1, "no known format")]
    [InlineData("2 2\n7 4\n6 3\n1 2\n2 1", 1, "tuples, titled")]
    [InlineData("Report\n2027 was a good year\nfor saws", 1, "no known format")]
    [InlineData("[[(0, 3)],\n[(1, 2.5)]]", 2, "'2.5'")]
    [InlineData("[[(0, 3)]]\ndue = [4]", 2, "has ended")]
    [InlineData("[[(7, 0), (9, 1)]]", 1, "Either number")]
    [InlineData("Times:\n3 4\nMachines:\n1 2\nSetups:\n1", 5, "'Setups' is unknown")]
    [InlineData("Times:\n3 4\nMachines:\n1 2\nDue dates:\n1 2", 5, "1 jobs, but 2 numbers")]
    [InlineData("""{"duration_matrix": [[3]], "machines_matrix": [[0]], "deadlines_matrix": [[9]]}""", 1, "hard deadline")]
    [InlineData("# nothing", null, "empty")]
    [InlineData(Collection, null, "Pick one with --instance: one, two.")]
    public void ErrorsNameTheLineAndCause(string text, int? line, string cause)
    {
        var error = Assert.Throws<InvalidInputException>(() => ShopFile.Parse(text));

        Assert.Contains(cause, error.Cause);
        Assert.Equal(line, error.Line);
    }

    [DataFact]
    public void PublishedFilesAgreeWithEachOther()
    {
        string Read(string path, string? instance = null) => Routes(ShopFile.Read(Folders.Instance(path), instance: instance));
        long[] Durations(Shop shop) => [.. shop.Operations.Select(operation => operation.Options[0].Duration)];

        Assert.Equal(Routes(Examples.La05), Read("formats/la05-commented"));
        Assert.Equal(Read("jobshop/ft10.txt"), Read("formats/orlib-collection.txt", "ft10"));
        Assert.All(Enumerable.Range(1, 82), number => Assert.StartsWith("J0 ", Read("formats/orlib-collection.txt", $"{number}")));
        Assert.Equal(Durations(Examples.La05), Durations(ShopFile.Read(Folders.Instance("formats/la05-labelled.txt"))));
        Assert.Equal(Durations(ShopGenerator.Taillard("ta10")), Durations(ShopFile.Read(Folders.Instance("formats/taillard-15x15.txt"), instance: "10")));
        Assert.Equal("J0 M1:7 M3:4, J1 M2:5 M1:3 M2:6, J2 M3:9, J3 M3:2 M2:0 M1:8", Read("formats/uneven-from-one.txt"));
        Assert.StartsWith("J0 M1:5|M3:4 M5:3|M3:5|M2:1 ", Read("flexible/mk01.fjs"));
    }

    internal static string Routes(Shop shop) => string.Join(", ", shop.Jobs.Select(job =>
        $"{job} {string.Join(' ', job.Operations.Select(operation => string.Join('|', operation.Options.Select(option => $"{option.Machine}:{option.Duration}"))))}"));
}
