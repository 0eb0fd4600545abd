using System.Globalization;
using JsspMopso;
using static System.DayOfWeek;

/// <summary>Six orders, and mills that cannot quite make them all on time.</summary>
internal static class Week
{
    public static readonly DateTime Monday = new(2027, 1, 18);

    public static Shop Shop()
    {
        var builder = JsspMopso.Shop.Builder().Clock(start: Monday, tick: TimeSpan.FromMinutes(1));
        foreach (string name in new[] { "saw", "mill 1", "mill 2", "paint" })
            builder.Machine(name, DayShift);

        AddOrder(builder, "hinge", millHours: 3, due: Monday.AddHours(14));
        AddOrder(builder, "bracket", millHours: 4, due: Monday.AddHours(14));
        AddOrder(builder, "flange", millHours: 5, due: Monday.AddDays(1).AddHours(8));
        AddOrder(builder, "shaft", millHours: 6, due: Monday.AddDays(1).AddHours(12));
        AddOrder(builder, "gear", millHours: 4, due: Monday.AddDays(1).AddHours(14));
        AddOrder(builder, "housing", millHours: 7, due: Monday.AddDays(2).AddHours(9));
        return builder.Build();
    }

    public static string When(long time) => Monday.AddMinutes(time).ToString("ddd HH:mm", CultureInfo.InvariantCulture);

    private static void DayShift(MachineBuilder machine) =>
        machine.Shift(new TimeOnly(6, 0), new TimeOnly(14, 0), DayOfWeek.Monday, Tuesday, Wednesday, Thursday, Friday);

    private static void AddOrder(ShopBuilder shop, string name, int millHours, DateTime due) => shop.Job(name, job => job
        .Due(due)
        .On("saw", TimeSpan.FromHours(1)).Id("10")
        .On("mill 1", TimeSpan.FromHours(millHours)).OrOn("mill 2", TimeSpan.FromHours(millHours + 1)).Id("20")
        .On("paint", TimeSpan.FromHours(1)).Id("30"));
}
