using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>A particle's place in the search: a preference list for each machine, and a choice of machine for each operation.</summary>
/// <remarks>
/// A list is always a permutation of <see cref="Machine.Options"/>, so it ranks the operations that could run there whether
/// or not they are sent there. Where the lists leave it open, in a group or over a resource, the keys that it was last sorted by
/// decide. Every position decodes to a feasible schedule. Not thread-safe.
/// For speed, it does not check that a machine or option belongs to its shop.
/// </remarks>
public sealed class Position
{
    private readonly int[][] _lists;
    private readonly int[] _places;
    private readonly int[] _choices;
    private double[]? _sortKeys;

    /// <summary>Makes the position that prefers earlier jobs and each operation's first option.</summary>
    public Position(Shop shop)
    {
        ArgumentNullException.ThrowIfNull(shop);
        Shop = shop;
        _lists = [.. shop.Machines.Select(machine => machine.Options.Select(option => option.Index).ToArray())];
        _places = new int[shop.Options.Length];
        _choices = [.. shop.Operations.Select(operation => operation.Options[0].Index)];
        Keys = shop.HasSimpleRoutes ? [] : [.. shop.Operations.Select(operation => (double)operation.Index)];
        Wishes = [.. Enumerable.Repeat(Crews.Nobody, shop.SeatCount)];
        foreach (int[] list in _lists)
            NotePlaces(list);
    }

    /// <summary>The shop.</summary>
    public Shop Shop { get; }

    /// <summary>By operation, an order across machines. A shop with <see cref="Shop.HasSimpleRoutes"/> needs none.</summary>
    internal double[] Keys { get; }

    /// <inheritdoc cref="CrewPicker.Wishes"/>
    internal int[] Wishes { get; }

    /// <summary>The entry at a place in a machine's list. Place 0 is the most preferred.</summary>
    public MachineOption At(Machine machine, int place) => Shop.Options[_lists[machine.Index][place]];

    /// <summary>The place of an entry in its machine's list.</summary>
    public int PlaceOf(MachineOption option) => _places[option.Index];

    /// <summary>Exchanges the entries at two places in a machine's list.</summary>
    public void Swap(Machine machine, int place, int otherPlace)
    {
        int[] list = _lists[machine.Index];
        int first = list[place], second = list[otherPlace];
        (list[place], list[otherPlace]) = (second, first);
        (_places[second], _places[first]) = (place, otherPlace);
    }

    /// <summary>Where an operation is sent.</summary>
    public MachineOption OptionOf(Operation operation) => OptionOf(operation.Index);

    /// <summary>Sends the option's operation to the option's machine.</summary>
    public void Assign(MachineOption option) => _choices[option.OperationIndex] = option.Index;

    /// <summary>Sends an operation to the machine and the resources that it has in a schedule of the same shop.</summary>
    public void AssignAsIn(Schedule schedule, Operation operation)
    {
        Shop.RequireSame(schedule.Shop, nameof(schedule));
        _choices[operation.Index] = schedule.View.Options[operation.Index];
        schedule.View.Held.AsSpan(operation.Seats).CopyTo(Wishes.AsSpan(operation.Seats));
    }

    /// <summary>Sorts every list so that operations with lower keys are preferred.</summary>
    /// <param name="keys">One key for each of <see cref="Shop.Operations"/>.</param>
    /// <exception cref="ArgumentException">The number of keys is wrong.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SortBy(ReadOnlySpan<double> keys)
    {
        if (keys.Length != Shop.Operations.Length)
            throw new ArgumentException($"The shop has {Shop.Operations.Length} operations, but there are {keys.Length} keys.", nameof(keys));

        keys[..Keys.Length].CopyTo(Keys);
        foreach (var machine in Shop.Machines)
        {
            var listKeys = ResetList(machine);
            for (int i = 0; i < listKeys.Length; i++)
                listKeys[i] = keys[machine.Options[i].OperationIndex];
            SortList(machine, listKeys);
        }
    }

    /// <summary>Takes on the machines, resources and order of a schedule of the same shop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(Schedule schedule)
    {
        Shop.RequireSame(schedule.Shop, nameof(schedule));
        var view = schedule.View;
        view.Options.CopyTo(_choices, 0);
        view.Held.CopyTo(Wishes, 0);
        if (Keys.Length > 0)
            StartOrder.Rank(view, Keys);
        foreach (var machine in Shop.Machines)
        {
            var listKeys = ResetList(machine);
            for (int i = 0; i < listKeys.Length; i++)
                listKeys[i] = view.Ends[machine.Options[i].OperationIndex] - Shop.Beginning;
            SortList(machine, listKeys);
        }
    }

    /// <summary>Shuffles every list and chooses every machine at random, and some of the resources.</summary>
    public void Randomize(Random random)
    {
        foreach (int[] list in _lists)
        {
            random.Shuffle(list);
            NotePlaces(list);
        }
        for (int i = 0; i < Keys.Length; i++)
            Keys[i] = random.NextDouble();
        if (!Shop.HasAlternatives && !Shop.HasNeeds)
            return;
        foreach (var operation in Shop.Operations)
            AssignAtRandom(operation.Options[random.Next(operation.Options.Length)], random);
    }

    internal void AssignAtRandom(MachineOption option, Random random)
    {
        Assign(option);
        Crews.WishAtRandom(option, Wishes, random);
    }

    /// <summary>The entries of a machine's list that are sent there and occupy it, in order.</summary>
    internal IEnumerable<MachineOption> ChosenOn(Machine machine) =>
        _lists[machine.Index].Select(entry => Shop.Options[entry]).Where(option => option.OccupiesMachine && _choices[option.OperationIndex] == option.Index);

    /// <summary>Half the places that entries have moved by, which is about the number of pairs in the other order, plus the choices that differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal long DistanceTo(Position other)
    {
        long moved = 0, rechosen = 0;
        for (int i = 0; i < _places.Length; i++)
            moved += Math.Abs(_places[i] - other._places[i]);
        for (int i = 0; Shop.HasAlternatives && i < _choices.Length; i++)
            rechosen += _choices[i] != other._choices[i] ? 1 : 0;
        return moved / 2 + rechosen;
    }

    internal MachineOption OptionOf(int operation) => Shop.Options[_choices[operation]];

    internal void CopyFrom(Position other)
    {
        for (int machine = 0; machine < _lists.Length; machine++)
            other._lists[machine].CopyTo(_lists[machine], 0);
        other._places.CopyTo(_places, 0);
        other._choices.CopyTo(_choices, 0);
        other.Keys.CopyTo(Keys, 0);
        other.Wishes.CopyTo(Wishes, 0);
    }

    // Sorting from one fixed order makes ties independent of what the position held before.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> ResetList(Machine machine)
    {
        int[] list = _lists[machine.Index];
        for (int i = 0; i < list.Length; i++)
            list[i] = machine.Options[i].Index;
        _sortKeys ??= new double[Shop.LongestMachineList];
        return _sortKeys.AsSpan(0, list.Length);
    }

    private void SortList(Machine machine, Span<double> keys)
    {
        keys.Sort(_lists[machine.Index].AsSpan());
        NotePlaces(_lists[machine.Index]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NotePlaces(int[] list)
    {
        for (int place = 0; place < list.Length; place++)
            _places[list[place]] = place;
    }
}
