using System.Globalization;
using System.Text;
using System.Text.Json;

namespace JsspMopso;

/// <summary>Walks JSON forwards without building a tree, and knows the line that it is on.</summary>
/// <remarks>It keeps the reader's state rather than the reader, so that lambdas can use it.</remarks>
internal sealed class JsonCursor
{
    private const int MaxDepth = 32;

    private readonly ArraySegment<byte> _json;
    private readonly StringPool _strings = new();
    private readonly Stack<HashSet<string>> _spareNameSets = [];
    private JsonReaderState _state = new(new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = MaxDepth });
    private int _tokenStart;
    private string _text = "";
    private long? _wholeNumber;
    private string _field = "the file";

    private JsonCursor(ArraySegment<byte> json) => _json = json;

    /// <summary>Where the cursor is, for an error that can only be seen later.</summary>
    public int Mark { get; private set; }

    public JsonTokenType Token { get; private set; }

    public bool IsText => Token == JsonTokenType.String;

    public bool IsWholeNumber => Token == JsonTokenType.Number && _wholeNumber is not null;

    public bool IsNumber => Token == JsonTokenType.Number && double.IsFinite(Number());

    private ReadOnlySpan<byte> TokenBytes => _json.AsSpan(_tokenStart..Mark);

    /// <summary>Reads a whole document. Errors from <paramref name="read"/> are given the line that the cursor had reached.</summary>
    public static void Read(ArraySegment<byte> json, Action<JsonCursor> read)
    {
        var cursor = new JsonCursor(json);
        cursor.Locating(() =>
        {
            cursor.Advance();
            read(cursor);
            cursor.Advance();
        });
    }

    public static InvalidInputException Missing(string field, string owner) => new($"{owner} has no '{field}'.");

    public static InvalidInputException Unknown(string field, string owner, string known) => new($"{owner} has no field {Located.Quote(field)}. Its fields are {known}.");

    /// <summary>Gives errors the line of a mark, or else the line that the cursor has then reached.</summary>
    public void Locating(Action read, int? mark = null) => Located.AtLine(() => LineAt(mark ?? Mark), read);

    public int LineAt(int mark) => _json.AsSpan(0, mark).Count((byte)'\n') + 1;

    /// <summary>Passes over the current value, and gives a second cursor with which to read it later.</summary>
    public JsonCursor SetAside()
    {
        var atStart = new JsonCursor(_json) { _state = _state, _field = _field, Mark = Mark, Token = Token };
        Skip();
        return atStart;
    }

    /// <summary>The names of the current object's fields, with the cursor on each value in turn. Null counts as absent.</summary>
    public IEnumerable<string> Fields()
    {
        Expect(JsonTokenType.StartObject, "an object in { }");
        var seen = _spareNameSets.TryPop(out var spare) ? spare : [];
        while (Advance() != JsonTokenType.EndObject)
        {
            string name = _field = _text;
            if (!seen.Add(name))
                throw new InvalidInputException($"The field {Located.Quote(name)} is given twice.");
            if (Advance() != JsonTokenType.Null)
                yield return name;
        }
        seen.Clear();
        _spareNameSets.Push(seen);
    }

    /// <summary>Reads each item of the current array.</summary>
    public void ForEachItem(Action read)
    {
        Expect(JsonTokenType.StartArray, "a list in [ ]");
        for (string field = _field; Advance() != JsonTokenType.EndArray; _field = field)
            read();
    }

    public List<T> Items<T>(Func<T> read)
    {
        var items = new List<T>();
        ForEachItem(() => items.Add(read()));
        return items;
    }

    public string Text()
    {
        Expect(JsonTokenType.String, "text in quotes");
        return _text;
    }

    /// <summary>A name. A number stands for its digits, as machines and orders are often numbered.</summary>
    public string Name() => Token == JsonTokenType.Number ? Encoding.UTF8.GetString(TokenBytes) : Text();

    public long WholeNumber()
    {
        Expect(JsonTokenType.Number, "a whole number");
        return _wholeNumber
            ?? throw new InvalidInputException($"{Located.Quote(_field)} must be a whole number that fits 64 bits, not {Located.Quote(Name())}. Use a smaller unit for fractions.");
    }

    public double Number()
    {
        Expect(JsonTokenType.Number, "a number");
        return double.Parse(TokenBytes, CultureInfo.InvariantCulture);
    }

    public decimal Decimal()
    {
        Expect(JsonTokenType.Number, "a number");
        return decimal.TryParse(TokenBytes, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? number
            : throw new InvalidInputException($"{Located.Quote(_field)} is too large: {Located.Quote(Name())}.");
    }

    public bool Flag()
    {
        if (Token != JsonTokenType.True)
            Expect(JsonTokenType.False, "true or false");
        return Token == JsonTokenType.True;
    }

    public void RequireVersion(int newest)
    {
        if (WholeNumber() is var version && (version < 1 || version > newest))
            throw new InvalidInputException($"The file has format version {version}, but this version of JsspMopso reads only up to {newest}.");
    }

    /// <summary>Passes over the current value without allocating.</summary>
    public void Skip()
    {
        if (Token is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
            return;

        var reader = Resume();
        try
        {
            reader.Skip();
        }
        catch (JsonException fault)
        {
            throw NotJson(fault, ref reader);
        }
        Pause(ref reader);
    }

    private void Expect(JsonTokenType token, string description)
    {
        if (Token != token)
            throw new InvalidInputException($"Expected {description} for {Located.Quote(_field)}.");
    }

    private JsonTokenType Advance()
    {
        var reader = Resume();
        try
        {
            // Other programs write 30.0 and 3e1 for 30.
            if (reader.Read() && reader.TokenType == JsonTokenType.Number)
                _wholeNumber = reader.TryGetInt64(out long number) || long.TryParse(reader.ValueSpan, NumberStyles.Float, CultureInfo.InvariantCulture, out number) ? number : null;
            else if (reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName)
                _text = _strings.Read(ref reader);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw NotJson(fault, ref reader);
        }
        Pause(ref reader);
        return Token;
    }

    private Utf8JsonReader Resume() => new(_json.AsSpan(Mark), isFinalBlock: true, _state);

    private void Pause(ref Utf8JsonReader reader) =>
        (_state, Token, _tokenStart, Mark) = (reader.CurrentState, reader.TokenType, Mark + (int)reader.TokenStartIndex, Mark + (int)reader.BytesConsumed);

    private InvalidInputException NotJson(Exception fault, ref Utf8JsonReader reader)
    {
        int reached = Mark + (int)reader.BytesConsumed;
        int line = fault is JsonException { LineNumber: { } number } ? (int)number + 1 : LineAt(reached);
        string cause = _json.AsSpan(reached) is [(byte)'[' or (byte)'{', ..] && reader.CurrentDepth >= MaxDepth - 1
            ? $"The file is nested deeper than the limit of {MaxDepth} levels."
            : $"This is not valid JSON. {fault.Message.Split(" LineNumber:")[0]}";
        return new InvalidInputException(cause, line: line, innerException: fault);
    }
}
