using System.Diagnostics;
using System.Text;

namespace JsspMopso.Cli.Tests;

public sealed class BrokenStreamTests : IDisposable
{
    private static readonly string s_workshop = Folders.Sample("workshop.json");

    private readonly ScratchFolder _folder = new();

    private string Result => _folder.PathOf("result.json");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void TheFilesAreWrittenWhicheverStreamIsFull(bool messagesFail, bool outputFails)
    {
        using TextWriter output = outputFails ? new Full() : new StringWriter();
        using TextWriter messages = messagesFail ? new Full() : new StringWriter();

        string[] args = ["solve", s_workshop, "--iterations", "1", "--output", Result];
        int exitCode = Tool.Run(args, new Terminal(output, messages, IsInteractive: true), CancellationToken.None);

        Assert.Equal((0, 0), (exitCode, Jssp.Run("check", s_workshop, "--result", Result).ExitCode));
        Assert.Equal(!messagesFail,
            $"{messages}".Contains("warning: Standard output could not be written: No space.", StringComparison.Ordinal));
    }

    [Fact]
    public void AnAnswerThatNoFileHoldsIsAnError()
    {
        using TextWriter output = new Full(), messages = new StringWriter();

        int exitCode = Tool.Run(["solve", s_workshop, "--iterations", "1"], new Terminal(output, messages, false),
            CancellationToken.None);

        Assert.Equal(2, exitCode);
        Assert.Contains("error: Standard output could not be written", $"{messages}");
    }

    [LinuxTheory]
    [InlineData(">&-")]
    [InlineData(">/dev/full 2>&1")]
    public void SoTheyAreInAProcess(string redirection)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "JsspMopso.Cli.dll");
        string[] args = ["-c", $"exec dotnet \"$@\" {redirection}", "sh", tool, "solve", s_workshop, "--iterations", "1",
            "--output", Result];
        using var process = Process.Start(new ProcessStartInfo("sh", args) { RedirectStandardError = true })!;

        string messages = process.StandardError.ReadToEnd();
        process.WaitForExit();

        Assert.Equal((0, true), (process.ExitCode, File.Exists(Result)));
        Assert.DoesNotContain("Exception", messages);
    }

    [LinuxTheory]
    [InlineData("ulimit -f 40; DOTNET_EnableWriteXorExecute=0", "plan.svg plan.xlsx", "plan.html: The file cannot be written. It would be larger")]
    [InlineData("ulimit -f 32000;", "", "Under this limit on file size")]
    public void ALimitOnFileSizeIsRefusedAtOnceOrLosesOnlyWhatIsTooLarge(string limit, string written, string error)
    {
        string[] args = ["-c", $"{limit} exec dotnet \"$@\"", "sh", Path.Combine(AppContext.BaseDirectory, "JsspMopso.Cli.dll"),
            "solve", s_workshop, "--iterations", "1", "--output", "plan.html", "--output", "plan.xlsx", "--output", "plan.svg"];
        using var process = Process.Start(new ProcessStartInfo("sh", args)
        {
            RedirectStandardError = true,
            RedirectStandardOutput = true,
            WorkingDirectory = _folder.Root,
        })!;

        string messages = process.StandardError.ReadToEnd();
        process.WaitForExit();

        Assert.Equal(written, string.Join(' ', Directory.GetFiles(_folder.Root).Select(Path.GetFileName).Order()));
        Assert.Equal(2, process.ExitCode);
        Assert.Contains($"error: {error}", messages, StringComparison.Ordinal);
    }

    private sealed class Full : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => throw new IOException("No space.");
    }

    private sealed class LinuxTheoryAttribute : TheoryAttribute
    {
        public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs a shell and a device that is always full.";
    }
}
