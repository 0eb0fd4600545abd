using System.Globalization;
using System.Runtime.InteropServices;
using JsspMopso.Cli;

using var onLargeFile = FileSizeLimit.Survive();
if (FileSizeLimit.Refusal() is { } refusal)
{
    Console.Error.WriteLine($"error: {refusal}");
    return ExitCode.BadInput;
}

// Scripts read the output, so it must not vary. Invariant globalization would do that too, but it cannot normalise accents.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;

// The first signal ends a search, which still writes its front. A second, or any in another command, ends the process.
using var interrupted = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);

var terminal = new Terminal(Console.Out, Console.Error, IsInteractive: !Console.IsErrorRedirected)
{
    Input = args is ["inspect", ..] && !Console.IsInputRedirected && !Console.IsErrorRedirected ? Console.In : null,
};
return Tool.Run(args, terminal, interrupted.Token);

void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = args is ["solve" or "replan" or "promise" or "what-if" or "compare", ..] && !interrupted.IsCancellationRequested;
    interrupted.Cancel();
}
