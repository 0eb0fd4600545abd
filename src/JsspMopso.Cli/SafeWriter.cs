using System.Text;

namespace JsspMopso.Cli;

/// <summary>A stream that may be closed or full. It then falls silent, so that the run goes on to write its files.</summary>
internal sealed class SafeWriter(TextWriter inner) : TextWriter(inner.FormatProvider)
{
    public override Encoding Encoding => inner.Encoding;

    /// <summary>Why it fell silent, or null.</summary>
    public string? Fault { get; private set; }

    public override void Write(char value) => Try(() => inner.Write(value));

    public override void Write(string? value) => Try(() => inner.Write(value));

    public override void Write(char[] buffer, int index, int count) => Try(() => inner.Write(buffer, index, count));

    public override void WriteLine(string? value) => Try(() => inner.WriteLine(value));

    public override void Flush() => Try(inner.Flush);

    private void Try(Action write)
    {
        try
        {
            if (Fault is null)
                write();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ObjectDisposedException
            or ArgumentOutOfRangeException)
        {
            Fault = fault.GetBaseException().Message;
        }
    }
}
