using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace JsspMopso;

/// <summary>Writes indented JSON in which a small record takes one line, so that files are short and easy to compare.</summary>
internal sealed class JsonOutput : IDisposable
{
    private const int FlushBytes = 1 << 16;

    private static readonly JavaScriptEncoder s_encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    private readonly ArrayBufferWriter<byte> _lineBuffer = new();
    private readonly Utf8JsonWriter _line;

    private JsonOutput(Stream stream)
    {
        Writer = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = s_encoder });
        _line = new Utf8JsonWriter(_lineBuffer, new JsonWriterOptions { Encoder = s_encoder });
    }

    public Utf8JsonWriter Writer { get; }

    /// <summary>Writes a document that is one object.</summary>
    public static void Write(Stream stream, Action<JsonOutput> writeFields)
    {
        using (var output = new JsonOutput(stream))
        {
            output.Writer.WriteStartObject();
            writeFields(output);
            output.Writer.WriteEndObject();
        }
        stream.WriteByte((byte)'\n');
    }

    /// <summary>Writes an array of objects, one to a line.</summary>
    public void Records<T>(string name, IEnumerable<T> items, Action<Utf8JsonWriter, T> writeFields)
    {
        Writer.WriteStartArray(name);
        byte[] indent = [(byte)'\n', .. Enumerable.Repeat((byte)' ', 2 * Writer.CurrentDepth)];
        foreach (var item in items)
        {
            _lineBuffer.Write(indent);
            _line.WriteStartObject();
            writeFields(_line, item);
            _line.WriteEndObject();
            EndLine();
        }
        Writer.WriteEndArray();
    }

    /// <summary>Writes an array on one line.</summary>
    public void Row<T>(string name, IEnumerable<T> items, Action<Utf8JsonWriter, T> writeValue)
    {
        Writer.WritePropertyName(name);
        _line.WriteStartArray();
        foreach (var item in items)
            writeValue(_line, item);
        _line.WriteEndArray();
        EndLine();
    }

    public void Dispose()
    {
        _line.Dispose();
        Writer.Dispose();
    }

    private void EndLine()
    {
        _line.Flush();
        Writer.WriteRawValue(_lineBuffer.WrittenSpan, skipInputValidation: true);
        _line.Reset();
        _lineBuffer.ResetWrittenCount();
        if (Writer.BytesPending > FlushBytes)
            Writer.Flush();
    }
}
