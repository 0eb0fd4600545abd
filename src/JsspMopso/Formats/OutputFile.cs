using System.Text;

namespace JsspMopso;

/// <summary>Replaces files atomically: a reader, or a failure part way, finds the old file or the new one and never a mix.</summary>
public static class OutputFile
{
    /// <summary>Writes a file beside <paramref name="path"/>, then moves it into place.</summary>
    /// <exception cref="InvalidInputException">The path cannot be written. What it held is unchanged.</exception>
    public static void Replace(string path, Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        Stage(path, (target, staged) =>
        {
            using (var stream = new FileStream(staged, FileMode.CreateNew, FileAccess.ReadWrite))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(staged, File.GetUnixFileMode(target));
            File.Move(staged, target, overwrite: true);
        });
    }

    /// <summary>Tests that <see cref="Replace"/> could write the path, without changing it. Call it before a long search.</summary>
    /// <exception cref="InvalidInputException">The path cannot be written.</exception>
    public static void RequireWritable(string path) => Stage(path, (_, staged) => File.Create(staged).Dispose());

    /// <summary>What would be written to a file, as text.</summary>
    internal static string ToText(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    // On Unix, this is how .NET tells of a write past the limit on a file's size.
    private static bool IsTooLarge(Exception fault) => fault is ArgumentOutOfRangeException { ParamName: "value" };

    private static void Stage(string path, Action<string, string> use)
    {
        string? staged = null;
        try
        {
            var file = new FileInfo(path);
            string target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
            if (Directory.Exists(target) || Path.EndsInDirectorySeparator(path))
                throw new InvalidInputException("This is a folder. Name a file to write.", path);
            if (file.FullName.StartsWith("/dev/", StringComparison.Ordinal) && !file.FullName.StartsWith("/dev/shm/", StringComparison.Ordinal))
                throw new InvalidInputException("This is a device, which cannot be replaced. Name a file to write.", path);
            if (File.Exists(target))
                File.Open(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            staged = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
            use(target, staged);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException || (fault is ArgumentException && staged is null)
            || IsTooLarge(fault))
        {
            string cause = fault switch
            {
                DirectoryNotFoundException => "Its folder does not exist.",
                UnauthorizedAccessException => "Permission is denied.",
                _ when IsTooLarge(fault) => "It would be larger than the system allows a file to be.",
                _ => staged is null ? fault.Message : fault.Message.Replace(staged, path, StringComparison.Ordinal),
            };
            throw new InvalidInputException($"The file cannot be written. {cause}", path, innerException: fault);
        }
        finally
        {
            if (File.Exists(staged))
                File.Delete(staged);
        }
    }
}
