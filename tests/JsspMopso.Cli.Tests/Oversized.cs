using static System.Linq.Enumerable;

namespace JsspMopso.Cli.Tests;

/// <summary>An input that is past a limit, with what its refusal must say. The tests and the benchmark of limits share these.</summary>
/// <param name="Name">What is wrong with it.</param>
/// <param name="Refusal">A part of the message.</param>
/// <param name="Write">Writes it to a folder, and gives the tool's arguments.</param>
internal sealed record Oversized(string Name, string Refusal, Func<ScratchFolder, string[]> Write)
{
    private const string TooManyOperations = "limit of 2,000,000 operations";
    private const string TooManyMachines = "limit of 10,000 machines";
    private const string TooLate = "limit of 10^17 ticks";

    public static Oversized[] All { get; } =
    [
        new("JSON of 257 MiB", "limit of 256 MiB", folder => ["solve", Empty(folder, "shop.json", 257)]),
        new("CSV of 257 MiB", "limit of 256 MiB", folder => ["solve", Empty(folder, "shop.csv", 257)]),
        new("A result of 2,001 MiB", "limit of 2,000 MiB", folder => ["check", "ta01", "--result", Empty(folder, "result.json", 2001)]),
        Text("Text of 65 MiB", "limit of 64 MiB", "shop.txt", Repeat(new string('7', 1 << 20), 65)),
        Text("Text of 17 million numbers", "limit of 16,000,000 numbers", "shop.txt", Repeat(Times("0 1 ", 8500), 1000).Prepend("1000 1")),
        Text("CSV of 2,000,001 rows", "limit of 2,000,000 lines", "shop.csv", Range(0, 2_000_001).Select(row => $"J{row / 100},M{row % 100},5").Prepend("job,machine,duration")),
        Text("CSV of 33 million cells", "limit of 32,000,000 cells", "shop.csv", Repeat($"J,M,5{Times(",x", 997)}", 33_000).Prepend("job,machine,duration")),
        Text("JSON nested 100,000 deep", "limit of 32 levels", "shop.json", ["{ \"jobs\":", Times("[", 100_000)]),
        Workbook("A workbook nested 100,000 deep", "limit of 64 levels", () => Workbooks.Zip(Workbooks.Parts(Times("<x>", 100_000)))),
        Workbook("A workbook that claims 4 GB", "limit of 512 MiB", () => Workbooks.Claiming(Workbooks.Zip(Workbooks.Parts("")), 4_000_000_000)),
        Workbook("A workbook that claims less than it holds", "damaged", () => Workbooks.Claiming(Workbooks.Zip(Workbooks.Parts(new string(' ', 20_000_000))), 1000)),
        Text("2,001,000 operations in JSON", TooManyOperations, "shop.json", JsonJobs(2001, _ => Times("""{ "machine": "M1", "duration": 50 },""", 1000))),
        Text("2,001,000 operations in text", TooManyOperations, "shop.txt", Repeat(Times("12 50 ", 1000), 2001).Prepend("2001 20")),
        Text("2,000,002 operations in short rows of text", TooManyOperations, "shop.txt", Repeat("0 5 1 7", 1_000_001).Prepend("1000001 2")),
        Text("2,001,000 operations in a matrix", TooManyOperations, "times.csv", Repeat($"J{Times(",5", 1000)}", 2001).Prepend($"Job{string.Concat(Range(1, 1000).Select(step => $",O{step}"))}")),
        new("3,000 orders of a 1,000-step product", TooManyOperations, folder =>
        [
            "solve",
            Lines(folder, "orders.csv", Range(0, 3000).Select(order => $"{order},P").Prepend("order,product")),
            Lines(folder, "routings.csv", Repeat("P,M,5", 1000).Prepend("product,machine,duration")),
        ]),
        Text("5,010,000 alternatives in text", "limit of 5,000,000 pairs", "shop.fjs", Repeat($"1000{Times(" 5 1 9 2 9 3 9 4 9 5 9", 1000)}", 1002).Prepend("1002 5")),
        Text("5,010,000 alternatives in JSON", "limit of 5,000,000 pairs", "shop.json", JsonJobs(1002, _ => Times($$"""{"options":[{{Times("""{"machine":"M1","duration":9},""", 5)}}]},""", 1000))),
        Text("10,001 machines in JSON", TooManyMachines, "shop.json", JsonJobs(10_001, job => $$"""{ "machine": "M{{job}}", "duration": 1 }""")),
        Text("10,001 machines in CSV", TooManyMachines, "shop.csv", Range(0, 10_001).Select(job => $"J{job},M{job},1").Prepend("job,machine,duration")),
        Text("A size line that claims 2 billion jobs", TooManyOperations, "shop.txt", ["2000000000 5", "0 1"]),
        Text("A size line that claims 2 billion machines", TooManyMachines, "shop.txt", ["1 2000000000", "0 1"]),
        Text("Taillard's header with the same claims", TooManyOperations, "shop.txt", ["2000000000 2000000000", "Times", "1", "Machines", "1"]),
        Text("A flexible row that claims 2 billion steps", "of the 2000000000 that it announces", "shop.fjs", ["1 1", "2000000000 2000000000 1 1"]),
        Text("Durations whose sum passes 10^17", TooLate, "shop.json", JsonJobs(1000, _ => """{ "machine": "M", "duration": 99999999999999999 }""")),
        Text("A duration of 10^19 in CSV", TooLate, "shop.csv", ["job,machine,duration", "J,M,1e19"]),
        new("A weighted tardiness that could overflow", "could overflow 64 bits", folder =>
            ["solve", Lines(folder, "shop.csv", ["job,machine,duration,due,weight", "J,M,1e15,0,1e15"]), "--objectives", "total-weighted-tardiness"]),
    ];

    private static Oversized Text(string name, string refusal, string file, IEnumerable<string> lines) => new(name, refusal, folder => ["solve", Lines(folder, file, lines)]);

    private static Oversized Workbook(string name, string refusal, Func<byte[]> bytes) => new(name, refusal, folder => ["solve", folder.Write("shop.xlsx", bytes())]);

    private static string Times(string text, int count) => string.Concat(Repeat(text, count));

    private static IEnumerable<string> JsonJobs(int count, Func<int, string> operations) =>
        Range(0, count).Select(job => $$"""{ "name": "J{{job}}", "operations": [{{operations(job)}}] },""").Prepend("{ \"jobs\": [").Append("] }");

    private static string Lines(ScratchFolder folder, string name, IEnumerable<string> lines)
    {
        File.WriteAllLines(folder.PathOf(name), lines);
        return folder.PathOf(name);
    }

    private static string Empty(ScratchFolder folder, string name, long mebibytes)
    {
        using var file = File.Create(folder.PathOf(name));
        file.SetLength(mebibytes << 20);
        return file.Name;
    }
}
