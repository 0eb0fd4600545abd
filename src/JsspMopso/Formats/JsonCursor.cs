using System.Globalization;
using System.Text;
using System.Text.Json;

namespace JsspMopso;

/// <summary>Walks JSON forwards without building a tree, and knows the line that it is on.</summary>
/// <remarks>It keeps the reader's state rather than the reader, so that lambdas can use it.</remarks>
internal sealed class JsonCursor
{
    private const int MaxDepth = 32;

    private readonly byte[] _json;
    private JsonReaderState _state = new(new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = MaxDepth });
    private int _consumed;
    private JsonTokenType _token;
    private string _text = "";
    private long? _wholeNumber;
    private string _field = "the file";

    private JsonCursor(string json) => _json = Encoding.UTF8.GetBytes(json);

    /// <summary>Where the cursor is, for an error that can only be seen later.</summary>
    public int Mark => _consumed;

    public bool IsText => _token == JsonTokenType.String;

    public bool IsWholeNumber => _token == JsonTokenType.Number && _wholeNumber is not null;

    /// <summary>Reads a whole document. Errors from <paramref name="read"/> are given the line that the cursor had reached.</summary>
    public static void Read(string json, Action<JsonCursor> read)
    {
        var cursor = new JsonCursor(json);
        Located.AtLine(() => cursor.LineAt(cursor.Mark), () =>
        {
            cursor.Advance();
            read(cursor);
            cursor.Advance();
        });
    }

    public int LineAt(int mark) => _json.AsSpan(0, mark).Count((byte)'\n') + 1;

    /// <summary>The names of the current object's fields, with the cursor on each value in turn. Null counts as absent.</summary>
    public IEnumerable<string> Fields()
    {
        Expect(JsonTokenType.StartObject, "an object in { }");
        var seen = new HashSet<string>();
        while (Advance() != JsonTokenType.EndObject)
        {
            string name = _field = _text;
            if (!seen.Add(name))
                throw new InvalidInputException($"The field {Located.Quote(name)} is given twice.");
            if (Advance() != JsonTokenType.Null)
                yield return name;
        }
    }

    /// <summary>Reads each item of the current array.</summary>
    public List<T> Items<T>(Func<T> read)
    {
        Expect(JsonTokenType.StartArray, "a list in [ ]");
        var items = new List<T>();
        for (string field = _field; Advance() != JsonTokenType.EndArray; _field = field)
            items.Add(read());
        return items;
    }

    public string Text()
    {
        Expect(JsonTokenType.String, "text in quotes");
        return _text;
    }

    /// <summary>A name. A number stands for its digits, as machines and orders are often numbered.</summary>
    public string Name() => _token == JsonTokenType.Number ? _text : Text();

    public long WholeNumber()
    {
        Expect(JsonTokenType.Number, "a whole number");
        return _wholeNumber ?? throw new InvalidInputException($"{Located.Quote(_field)} must be a whole number that fits 64 bits, not {Located.Quote(_text)}. Use a smaller unit for fractions.");
    }

    public bool Flag()
    {
        if (_token != JsonTokenType.True)
            Expect(JsonTokenType.False, "true or false");
        return _token == JsonTokenType.True;
    }

    public TimeUnit Unit()
    {
        (string name, long ticks) = ("", 1);
        foreach (string field in Fields())
        {
            switch (field)
            {
                case "name": name = Text(); break;
                case "ticks": ticks = WholeNumber(); break;
                default: throw Unknown(field, "A unit", "name and ticks");
            }
        }
        return new TimeUnit(name, ticks);
    }

    public void Skip()
    {
        for (int depth = 0; (depth += Nesting(_token)) > 0;)
            Advance();
    }

    public void RequireVersion(int newest)
    {
        if (WholeNumber() is var version && (version < 1 || version > newest))
            throw new InvalidInputException($"The file has format version {version}, but this version of JsspMopso reads only up to {newest}.");
    }

    public static InvalidInputException Missing(string field, string owner) => new($"{owner} has no '{field}'.");

    public static InvalidInputException Unknown(string field, string owner, string known) => new($"{owner} has no field {Located.Quote(field)}. Its fields are {known}.");

    private static int Nesting(JsonTokenType token) => token switch
    {
        JsonTokenType.StartObject or JsonTokenType.StartArray => 1,
        JsonTokenType.EndObject or JsonTokenType.EndArray => -1,
        _ => 0,
    };

    private void Expect(JsonTokenType token, string description)
    {
        if (_token != token)
            throw new InvalidInputException($"Expected {description} for {Located.Quote(_field)}.");
    }

    private JsonTokenType Advance()
    {
        var reader = new Utf8JsonReader(_json.AsSpan(_consumed), isFinalBlock: true, _state);
        try
        {
            _token = reader.Read() ? reader.TokenType : JsonTokenType.None;
            if (_token is JsonTokenType.String or JsonTokenType.PropertyName)
                _text = reader.GetString()!;
            else if (_token == JsonTokenType.Number)
                ReadNumber(Encoding.UTF8.GetString(reader.ValueSpan));
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            int line = fault is JsonException { LineNumber: { } number } ? (int)number + 1 : LineAt(_consumed + (int)reader.BytesConsumed);
            throw new InvalidInputException($"This is not valid JSON. {fault.Message.Split(" LineNumber:")[0]}", line: line, innerException: fault);
        }
        (_state, _consumed) = (reader.CurrentState, _consumed + (int)reader.BytesConsumed);
        return _token;
    }

    // Other programs write 30.0 and 3e1 for 30.
    private void ReadNumber(string text) =>
        (_text, _wholeNumber) = (text, long.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out long number) ? number : null);
}
