using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Counts a shop's operations by their braces, so that one past the limits is refused before any of it is built.</summary>
/// <remarks>It is several times quicker than parsing. Whatever it gets wrong in a malformed file, the parser refuses afterwards.</remarks>
internal sealed class JsonCensus
{
    // The brackets that are open at an operation's own brace, and at an option's.
    private const int OperationDepth = 5;
    private const int OptionDepth = 7;

    private const int PieceBytes = 1 << 20;

    private int _depth;
    private bool _inJobs;

    public int Operations { get; private set; }

    public int Options { get; private set; }

    public static void RequireWithinLimits(ReadOnlySpan<byte> json)
    {
        if (json.Count((byte)'{') > SizeLimits.MaxOperations)
            new JsonCensus().Add(json);
    }

    /// <summary>Refuses a large file before it is loaded, since touching that much fresh memory takes longer than the count.</summary>
    /// <remarks>It counts nothing in UTF-16, nor past a text longer than a piece, so the loaded file is counted too.</remarks>
    public static void Preview(Stream file)
    {
        if (file.Length <= PieceBytes)
            return;
        var census = new JsonCensus();
        byte[] piece = new byte[PieceBytes];
        for (int kept = 0, arrived; (arrived = file.Read(piece.AsSpan(kept))) > 0;)
        {
            var unfinished = census.Add(piece.AsSpan(0, kept + arrived));

            // Outside every bracket, the shop has ended or the file is not JSON.
            if (census._depth <= 0)
                return;
            unfinished.CopyTo(piece);
            kept = unfinished.Length;
        }
    }

    /// <summary>Counts the next piece. Gives back a text or comment that is cut off at its end, which must begin the piece after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<byte> Add(ReadOnlySpan<byte> json)
    {
        (int depth, bool inJobs, int operations, int options, int place) = (_depth, _inJobs, Operations, Options, 0);
        for (; place < json.Length; place++)
        {
            byte character = json[place];
            if (character is (byte)'"' or (byte)'/')
            {
                int end = character == '"' ? EndOfText(json, place) : EndOfComment(json, place);
                if (end >= json.Length)
                    break;
                inJobs = depth == 1 && character == '"' ? json[place..].StartsWith("\"jobs\""u8) : inJobs;
                place = end;
            }
            else if (character is (byte)'{' or (byte)'[')
            {
                depth++;
                operations += inJobs && depth == OperationDepth ? 1 : 0;
                options += inJobs && depth == OptionDepth && character == '{' ? 1 : 0;
            }
            else if (character is (byte)'}' or (byte)']')
            {
                depth--;
            }
        }
        (_depth, _inJobs, Operations, Options) = (depth, inJobs, operations, options);
        SizeLimits.RequireOperations(operations);
        SizeLimits.RequireOptions(options);
        return json[place..];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfText(ReadOnlySpan<byte> json, int place)
    {
        while (++place < json.Length && json[place] != '"')
        {
            if (json[place] == '\\')
                place++;
        }
        return place;
    }

    private static int EndOfComment(ReadOnlySpan<byte> json, int place)
    {
        bool isBlock = json[place..].StartsWith("/*"u8);
        var body = json[Math.Min(place + 2, json.Length)..];
        int found = isBlock ? body.IndexOf("*/"u8) : body.IndexOfAny("\r\n"u8);
        return found < 0 ? json.Length : place + found + (isBlock ? 3 : 2);
    }
}
