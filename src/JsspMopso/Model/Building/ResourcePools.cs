namespace JsspMopso;

/// <summary>Turns each resource that has a count into plain resources, one for each place, so that no other code knows of counts.</summary>
internal static class ResourcePools
{
    private const long Week = 7 * TimeSpan.TicksPerDay;

    /// <remarks>A resource that is declared under the name of a place adds to that place, as one person's absence does.</remarks>
    /// <exception cref="InvalidInputException">A name is taken twice, a pool has nobody, or there are too many places.</exception>
    public static ImmutableArray<Resource> Expand(ShopBuilder shop, IEnumerable<ResourceBuilder> stated)
    {
        OrderedDictionary<string, ResourceBuilder> places = [];
        foreach (var place in stated.SelectMany(resource => PlacesOf(shop, resource)))
        {
            shop.RequireNoMachine(place.Name);
            SizeLimits.Require(places.Count + 1, SizeLimits.MaxResources, "resources");
            if (places.TryAdd(place.Name, place))
                continue;
            places[place.Name].Hours.Copy(place.Hours);
            places[place.Name].Pool ??= place.Pool;
        }
        if (places.Values.FirstOrDefault(place => place.Pool is { } pool && places.ContainsKey(pool)) is { } member)
            throw new InvalidInputException($"'{member.Pool}' stands for several resources. Describe one of them, such as '{member.Name}'.");
        return [.. places.Values.Select((place, index) => new Resource(index, place.Name, place.Hours.Build()) { Pool = place.Pool })];
    }

    private static IEnumerable<ResourceBuilder> PlacesOf(ShopBuilder shop, ResourceBuilder resource)
    {
        if (resource is { Headcount: 1, CountedShifts: [] })
            return [new ResourceBuilder(shop, resource)];

        var rota = Rota(resource);
        int count = resource.CountedShifts.Count + resource.Hours.Shifts.Count == 0 ? resource.Headcount : rota.Count;
        if (count == 0)
            throw new InvalidInputException($"The resource '{resource.Name}' has nobody in any shift.");
        return Enumerable.Range(0, count).Select(index =>
        {
            var place = new ResourceBuilder(shop, count == 1 ? resource.Name : $"{resource.Name} {index + 1}") { Pool = count == 1 ? null : resource.Name };
            place.Hours.Copy(resource.Hours);
            place.Hours.Shifts.Clear();
            place.Hours.Shifts.AddRange(rota.ElementAtOrDefault(index) ?? []);
            return place;
        });
    }

    /// <summary>By place, its shifts. Between two edges of any shifts, the places go to those who are in, in the order stated.</summary>
    private static List<List<Shift>> Rota(ResourceBuilder resource)
    {
        var all = resource.Hours.Shifts.Concat(resource.CountedShifts.Select(each => each.Shift));
        long[] edges = [.. all.SelectMany(shift => new[] { StartOf(shift), (StartOf(shift) + shift.Length.Ticks) % Week }).Distinct().Order()];
        List<List<(Shift Source, long From, long To)>> turns = [];
        foreach (var (from, to) in edges.Zip(edges.Skip(1).Concat(edges.Take(1).Select(first => first + Week))))
        {
            bool IsOn(Shift shift) => (from - StartOf(shift) + Week) % Week < shift.Length.Ticks;
            var plain = resource.Hours.Shifts.Where(IsOn).Take(1).Select(shift => (Shift: shift, Count: resource.Headcount));
            var present = plain.Concat(resource.CountedShifts.Where(each => IsOn(each.Shift)))
                .SelectMany(each => Enumerable.Repeat(each.Shift, each.Count));
            foreach (var (place, shift) in present.Take(SizeLimits.MaxResources + 1).Index())
            {
                if (place == turns.Count)
                    turns.Add([]);
                if (turns[place] is [.., var last] && last.Source == shift && last.To == from)
                    turns[place][^1] = last with { To = to };
                else
                    turns[place].Add((shift, from, to));
            }
        }
        return turns.ConvertAll(place => place.ConvertAll(turn =>
            turn.Source with { Day = (DayOfWeek)(turn.From / TimeSpan.TicksPerDay), From = TimeOfDay(turn.From), To = TimeOfDay(turn.To) }));
    }

    private static long StartOf(Shift shift) => (int)shift.Day * TimeSpan.TicksPerDay + shift.From.Ticks;

    private static TimeOnly TimeOfDay(long inWeek) => new(inWeek % TimeSpan.TicksPerDay);
}
