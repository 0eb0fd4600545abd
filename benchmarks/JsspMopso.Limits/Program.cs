using System.Diagnostics;
using JsspMopso;
using JsspMopso.Cli.Tests;

// Times the tool from its start to its exit: refusing each input that is past a limit, then loading and solving a million operations.
const int Repeats = 3;
Console.WriteLine("| Refused under a 512 MB heap | Slowest of three |\n| --- | --- |");
foreach (var input in Oversized.All)
{
    using var scratch = new ScratchFolder();
    string[] arguments = input.Write(scratch);
    Console.WriteLine($"| {input.Name} | {Enumerable.Range(0, Repeats).Max(_ => Seconds(arguments, heap: 512, input.Refusal)):0.00} s |");
}

using var folder = new ScratchFolder();
var shop = ShopGenerator.Random(1000, 1000, seed: 1);
string[][] rows = [["job", "machine", "duration"], .. shop.Operations.Select(operation => operation.Options[0]).Select(option => new[] { $"{option.Operation.Job}", $"{option.Machine}", $"{option.Duration}" })];
var routes = shop.Jobs.Select(job => string.Join(' ', job.Operations.Select(operation => $"{operation.Options[0].Machine.Index} {operation.Options[0].Duration}")));
(string Name, string Path, int Heap)[] forms =
[
    ("JSON", folder.Write("shop.json", ShopFile.ToJson(shop)), 1024),
    ("Text", folder.Write("shop.txt", string.Join('\n', routes.Prepend("1000 1000"))), 1024),
    ("CSV", folder.Write("shop.csv", string.Join('\n', rows.Select(row => string.Join(',', row)))), 2048),
    ("A workbook", folder.Write("shop.xlsx", Workbooks.Zip(Workbooks.Parts(string.Concat(rows.Select(Workbooks.Row))))), 2048),
];

Console.WriteLine("\n| A million operations in | Heap allowed | Loaded, solved for 5 s, checked and written in |\n| --- | --- | --- |");
foreach (var (name, path, heap) in forms)
    Console.WriteLine($"| {name} | {heap / 1024} GB | {Seconds(["solve", path, "--time-limit", "5", "--output", folder.PathOf("result.json")], heap, "Wrote"):0} s |");

static double Seconds(string[] arguments, int heap, string expected)
{
    long began = Stopwatch.GetTimestamp();
    string messages = ToolProcess.Run(arguments, ToolProcess.HeapOf(heap)).Messages;
    return messages.Contains(expected, StringComparison.Ordinal) ? Stopwatch.GetElapsedTime(began).TotalSeconds : throw new InvalidOperationException($"Expected '{expected}', not: {messages}");
}
