using System.Globalization;

namespace JsspMopso;

/// <summary>Maps values to a chart's coordinates, and picks round values to mark.</summary>
internal sealed class Axis(double least, double greatest, double from, double to)
{
    private const int MostMarks = 10;

    private static readonly double[] s_roundMinutes = [1, 5, 15, 30, 60, 120, 240, 360, 720, 1440, 2880, 10080];

    private double Span => Math.Max(1, greatest - least);

    public double this[double value] => from + (value - least) / Span * (to - from);

    public IEnumerable<(double Place, string Label)> Marks(TimeUnit unit) =>
        Multiples(RoundStep(Math.Max(1, Span / MostMarks) / unit.Ticks) * unit.Ticks, 0).Select(value => (this[value], (value / unit.Ticks).ToString("0.######", CultureInfo.InvariantCulture)));

    public IEnumerable<(double Place, string Label)> Marks(Timeline timeline)
    {
        if (timeline.Clock is not { } clock)
            return Marks(timeline.Unit);

        double tick = clock.Tick.TotalMinutes, rough = Math.Max(tick, Span * tick / MostMarks);
        double step = s_roundMinutes.FirstOrDefault(minutes => minutes >= rough, RoundStep(rough / 10080) * 10080);
        string format = step < 1440 ? "d MMM HH:mm" : "d MMM yyyy";

        // Marks lie at round readings of the wall clock, which a time zone may have moved.
        return
            from value in Multiples(step / tick, -clock.Start.TimeOfDay.TotalMinutes / tick)
            let reading = clock.Start.AddMinutes(Math.Round(value * tick))
            let time = clock.Zone is null ? value : clock.Until(reading) / clock.Tick
            where clock.Zone is null || (time >= least && time <= least + Span)
            select (this[time], reading.ToString(format, CultureInfo.InvariantCulture));
    }

    private static double RoundStep(double rough)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    }

    private IEnumerable<double> Multiples(double step, double origin) =>
        Enumerable.Range(0, MostMarks + 1).Select(index => origin + (Math.Ceiling((least - origin) / step) + index) * step).TakeWhile(value => value <= least + Span);
}
