using System.Text;

namespace JsspMopso;

/// <summary>Reads shops in JSON and the classic text formats, and writes shop JSON.</summary>
public static class ShopFile
{
    /// <summary>Reads a shop. One that does not name itself takes the file's name.</summary>
    /// <param name="path">The file, in UTF-8, UTF-16, UTF-32 or Windows-1252.</param>
    /// <param name="format">The layout, if it should not be recognised by content.</param>
    /// <param name="instance">In a file of several shops: the name of one, or its number from 1.</param>
    /// <exception cref="InvalidInputException">The file cannot be read, is past a limit or is not a valid shop. The message names the line.</exception>
    public static Shop Read(string path, ShopFormat format = ShopFormat.Auto, string? instance = null) =>
        Located.InFile(path, () => Parse(TextFile.Read(path, TextFile.MaxShopMebibytes, JsonCensus.Preview), format, instance, path));

    /// <summary>Reads a shop as <see cref="Read"/> does, but takes text that is not Unicode to be in another code page than Windows-1252.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, is not in that code page or is not a valid shop.</exception>
    public static Shop ReadEncoded(string path, Encoding encoding, ShopFormat format = ShopFormat.Auto, string? instance = null) =>
        Located.InFile(path, () => Parse(TextFile.Read(path, TextFile.MaxShopMebibytes, encoding: encoding), format, instance, path));

    /// <summary>Reads a shop from text, as <see cref="Read"/> does from a file.</summary>
    /// <exception cref="InvalidInputException">The text is not a valid shop. The message names the line.</exception>
    public static Shop Parse(string text, ShopFormat format = ShopFormat.Auto, string? instance = null) =>
        Parse(TextFile.From(text, TextFile.MaxShopMebibytes), format, instance, path: "");

    /// <summary>Writes shop JSON, replacing the file atomically.</summary>
    /// <exception cref="InvalidInputException">The path cannot be written.</exception>
    public static void Write(Shop shop, string path) => OutputFile.Replace(path, stream => ShopJsonWriter.Write(shop, stream));

    /// <summary>The shop as shop JSON.</summary>
    public static string ToJson(Shop shop) => OutputFile.ToText(stream => ShopJsonWriter.Write(shop, stream));

    private static Shop Parse(ArraySegment<byte> text, ShopFormat format, string? instance, string path)
    {
        var builder = Shop.Builder().Named(Path.GetFileNameWithoutExtension(path));
        if (format == ShopFormat.Auto && LooksLikeJson(text) && !TupleList.IsAtTopOf(text))
            format = MatrixJsonReader.Recognizes(text) ? ShopFormat.JobShopLib : ShopFormat.Json;

        if (format == ShopFormat.JobShopLib)
        {
            MatrixJsonReader.Read(text, instance, builder);
        }
        else if (format == ShopFormat.Json)
        {
            TextShops.RequireNoInstance(instance);
            ShopJsonReader.Read(text, builder);
        }
        else if (format == ShopFormat.Tuples || (format == ShopFormat.Auto && TupleList.IsAtTopOf(text)))
        {
            TextShops.RequireNoInstance(instance);
            TextRoute.AddAll(TupleList.Read(text), builder);
        }
        else
        {
            bool namedFlexible = Path.GetExtension(path).Equals(".fjs", StringComparison.OrdinalIgnoreCase);
            TextShops.Read(TextLine.Split(text), format, instance, namedFlexible, builder);
        }
        return builder.Build();
    }

    private static bool LooksLikeJson(ReadOnlySpan<byte> text) => text[Ascii.TrimStart(text)] is [(byte)'{' or (byte)'[', ..] or [(byte)'/', (byte)'/' or (byte)'*', ..];
}
