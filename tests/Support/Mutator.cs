using System.Text;
using System.Text.RegularExpressions;

namespace JsspMopso.Testing;

/// <summary>Damages sample files in seeded ways, and holds a reader to its promise: a result, or the documented exception.</summary>
internal sealed partial class Mutator(int seed)
{
    private static readonly string[] s_awkward =
    [
        "", "0", "1", "-1", "-0", "2", "60", "0.5", "1,5", "1.250", "1e9", "1e400", "1e-400", "NaN", "2147483648", "99999999999999999", "-99999999999999999",
        "9223372036854775807", "-9223372036854775808", "99999999999999999999999999999999", "0.0000000000000000000000000001", "null", "true", "[]", "{}", "\"", "\"\"",
        "\n", "\r", "\t", ",", ";", ":", "#", "-", "\0", "\uFEFF", "\uFFFF", "\u00A0", "\u2212", "٣", "😀", "\\ud800", "</script>", "=1+1", "_x00110000_",
        "0001-01-01", "9999-12-31", "9999-12-31T23:59", "31/02/2027", "24:00", "999999999:59", "00:00:00.0000001", "10675199.00:00:00", "5 h", "3 d", "Mon-", "All",
    ];

    private readonly Random _random = new(seed);

    /// <summary>Set JSSP_MUTATIONS to a factor, such as 100, for a longer hunt.</summary>
    private static int Factor => int.TryParse(Environment.GetEnvironmentVariable("JSSP_MUTATIONS"), out int factor) ? factor : 1;

    /// <summary>Runs one case for each seed. Some must be read and some refused, or the damage would be testing too little.</summary>
    public static async Task Run(int cases, Action<Mutator> read)
    {
        int current = 0, refused = 0, total = cases * Factor;
        var hunt = Task.Factory.StartNew(
            () =>
            {
                for (; current < total; current++)
                    refused += IsRefused(() => read(new Mutator(current))) ? 1 : 0;
            },
            TaskCreationOptions.LongRunning);

        // The wait only turns a hang into a failure that names its seed.
        var failure = await Record.ExceptionAsync(() => hunt.WaitAsync(TimeSpan.FromMinutes(3 * Factor)));
        Assert.True(failure is null, $"Seed {current}: {failure}");
        Assert.InRange(refused, 1, total - 1);
    }

    /// <summary>Whatever was read must be a shop that can be scheduled, drawn, saved and read again.</summary>
    public static void AssertUsable(Shop shop)
    {
        var result = Solver.Builder().WithSwarmSize(1).WithEffort(5).WithThreads(1).StopAfterIterations(1).Build().Solve(shop);
        Assert.NotEmpty(Charts.Gantt(result.Front[0].Schedule));
        string json = ShopFile.ToJson(shop);
        Assert.False(IsRefused(() => Assert.Equal(json, ShopFile.ToJson(ShopFile.Parse(json)))), json);
    }

    public T Pick<T>(IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    /// <summary>Changes a few words or lines, which mostly leaves the syntax whole and so reaches the checks behind it.</summary>
    public string Damage(string text)
    {
        for (int changes = _random.Next(1, 4); changes > 0; changes--)
        {
            var pieces = _random.Next(4) == 0 ? Line().Matches(text) : Word().Matches(text);
            if (pieces.Count == 0)
                break;
            var (victim, other) = (Pick(pieces), Pick(pieces).Value);
            string replacement = Pick([Pick(s_awkward), Pick(s_awkward), Pick(s_awkward), other, other, victim.Value + other, victim.Value + Pick(s_awkward), ""]);
            text = text[..victim.Index] + replacement + text[(victim.Index + victim.Length)..];
        }
        return text;
    }

    public byte[] Damage(byte[] bytes)
    {
        int place = _random.Next(bytes.Length), end = Math.Min(bytes.Length, place + _random.Next(1, 9));
        byte[] noise = new byte[end - place];
        _random.NextBytes(noise);
        return Pick<byte[]>([bytes[..place], [.. bytes[..place], .. bytes[end..]], [.. bytes[..place], .. noise, .. bytes[end..]], [.. bytes[..place], .. noise, .. bytes[place..]]]);
    }

    /// <summary>Damages a text's words, or now and then its bytes in some encoding.</summary>
    public byte[] DamageFile(string text) =>
        _random.Next(5) > 0 ? Encoding.UTF8.GetBytes(Damage(text)) : Damage(Pick([Encoding.UTF8, Encoding.Unicode, Encoding.Latin1]).GetBytes(text));

    private static bool IsRefused(Action read)
    {
        try
        {
            read();
            return false;
        }
        catch (InvalidInputException)
        {
            return true;
        }
    }

    [GeneratedRegex(@".*\n")]
    private static partial Regex Line();

    [GeneratedRegex(@"[\w.]+(?:[-:/][0-9T]+)*")]
    private static partial Regex Word();
}
