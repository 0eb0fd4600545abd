using System.Text;

namespace JsspMopso.Cli;

/// <summary>A shop file's names match exactly, so a slip in one silently makes another machine, or a family without setups.</summary>
internal static class LookAlikes
{
    private const int MostWarnings = 5;

    public static IEnumerable<string> Warnings(Shop shop)
    {
        var families = shop.Machines.SelectMany(machine => machine.SetupRows).SelectMany(setup => new[] { setup.From, setup.To })
            .Concat(shop.Operations.Select(operation => operation.Family)).OfType<string>();
        return Among(shop.Machines.Select(machine => machine.Name), "machines").Concat(Among(families, "families")).Take(MostWarnings);
    }

    private static IEnumerable<string> Among(IEnumerable<string> names, string kind) => names.Distinct()
        .GroupBy(Plain, StringComparer.OrdinalIgnoreCase)
        .Where(alike => alike.Count() > 1)
        .Select(alike => $"warning: '{alike.First()}' and '{alike.Last()}' look alike, but are two {kind}.");

    // U+FFFE is the one character that a file can hold and that cannot be normalised.
    private static string Plain(string name) =>
        string.Concat(name.Where(character => !char.IsWhiteSpace(character) && character != '\uFFFE')).Normalize(NormalizationForm.FormKC).TrimEnd('.');
}
