using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Counts a shop's operations by their braces, so that one past the limits is refused before any of it is built.</summary>
/// <remarks>It is several times quicker than parsing. Whatever it gets wrong in a malformed file, the parser refuses afterwards.</remarks>
internal static class JsonCensus
{
    // The brackets that are open at an operation's own brace, and at an option's.
    private const int OperationDepth = 5;
    private const int OptionDepth = 7;

    public static void RequireWithinLimits(ReadOnlySpan<byte> json)
    {
        if (json.Count((byte)'{') <= SizeLimits.MaxOperations)
            return;
        var (operations, options) = Count(json);
        SizeLimits.RequireOperations(operations);
        SizeLimits.RequireOptions(options);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Operations, int Options) Count(ReadOnlySpan<byte> json)
    {
        (int depth, bool inJobs, int operations, int options) = (0, false, 0, 0);
        for (int place = 0; place < json.Length && operations <= SizeLimits.MaxOperations && options <= SizeLimits.MaxOptions; place++)
        {
            byte character = json[place];
            if (character == '"')
            {
                inJobs = depth == 1 ? json[place..].StartsWith("\"jobs\""u8) : inJobs;
                place = EndOfText(json, place);
            }
            else if (character is (byte)'{' or (byte)'[')
            {
                depth++;
                operations += inJobs && depth == OperationDepth ? 1 : 0;
                options += inJobs && depth == OptionDepth ? 1 : 0;
            }
            else if (character is (byte)'}' or (byte)']')
            {
                depth--;
            }
            else if (character == '/')
            {
                place = EndOfComment(json, place);
            }
        }
        return (operations, options);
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
        var closing = json[place..].StartsWith("/*"u8) ? "*/"u8 : "\n"u8;
        int found = json[Math.Min(place + 2, json.Length)..].IndexOf(closing);
        return found < 0 ? json.Length : place + 1 + found + closing.Length;
    }
}
