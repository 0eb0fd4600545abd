using System.Runtime.InteropServices;
using JsspMopso.Cli;

// The first signal ends the search, which still writes its front. A second ends the process.
using var interrupted = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);

return Tool.Run(args, new Terminal(Console.Out, Console.Error, IsInteractive: !Console.IsErrorRedirected), interrupted.Token);

void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interrupted.IsCancellationRequested;
    interrupted.Cancel();
}
