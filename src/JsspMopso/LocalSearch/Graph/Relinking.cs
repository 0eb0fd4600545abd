namespace JsspMopso;

/// <summary>A move that has been made, as far as retiming needs to know.</summary>
/// <param name="Operation">What moved.</param>
/// <param name="OldPredecessor">The node before it on the machine that it left.</param>
/// <param name="OldSuccessor">The node after it there.</param>
/// <param name="FirstPlace">With <paramref name="LastPlace"/>, the ends of the one new arc, if any, that ran against the order.</param>
/// <param name="LastPlace">No tail after this place has changed, and no head before the first.</param>
internal readonly record struct Relinking(int Operation, int OldPredecessor, int OldSuccessor, int FirstPlace, int LastPlace);
