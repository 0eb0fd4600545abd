namespace JsspMopso.Cli;

/// <summary>Where the tool writes.</summary>
/// <param name="Output">For the answer.</param>
/// <param name="Messages">For progress, notes and errors.</param>
/// <param name="IsInteractive">Whether a person is watching the messages, so that a line can be redrawn.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Messages, bool IsInteractive)
{
    /// <summary>Where a person types, or null if nobody is there to answer.</summary>
    public TextReader? Input { get; init; }

    /// <summary>The files that could not be written.</summary>
    public List<string> Unwritten { get; } = [];

    /// <summary>Writes an output and says so. A failure is told too, and the command goes on to its other outputs.</summary>
    /// <param name="files">Its file, and any that come with it.</param>
    /// <param name="write">Writes them, given the first.</param>
    public void Save(IReadOnlyList<string> files, Action<string> write)
    {
        string path = files[0];
        try
        {
            write(path);
            foreach (string file in files)
                Tell($"Wrote {file}");
        }
        catch (Exception fault)
        {
            string place = fault is InvalidInputException ? "" : $"{path}: The file cannot be written. ";
            Tell($"error: {place}{fault.Message}");
            Unwritten.Add(path);
        }
    }

    /// <summary>Writes a message. Control characters in a user's names must not drive the terminal.</summary>
    public void Tell(string message) => Messages.WriteLine(Printable(message));

    public static string Printable(string text) => string.Concat(text.Select(character => char.IsControl(character) ? '\uFFFD' : character));
}
