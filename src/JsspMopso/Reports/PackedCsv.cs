using System.IO.Compression;
using System.Text.Json;

namespace JsspMopso;

/// <summary>Packs the CSV files of a front's schedules into its report, whose script has only to join their fields.</summary>
/// <remarks>Each is a gzipped JSON list of columns. One that is as in the first schedule is only its place there.</remarks>
internal sealed class PackedCsv
{
    private GridValue[][]? _first;

    public byte[] Pack(Schedule schedule, Outlook? outlook)
    {
        GridValue[][] columns = Array.ConvertAll(new ScheduleColumns(schedule, outlook).All, GridValue[] (column) =>
            [column.Header, .. schedule.Operations.Select(column.Value)]);
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        using (var json = new Utf8JsonWriter(gzip))
        {
            json.WriteStartArray();
            foreach (var column in columns)
            {
                if (Array.FindIndex(_first ?? [], known => known.SequenceEqual(column)) is >= 0 and var place)
                    json.WriteNumberValue(place);
                else
                    json.WriteTexts([.. column.Select(GridCsv.Field)]);
            }
            json.WriteEndArray();
        }
        _first ??= columns;
        return packed.ToArray();
    }
}
