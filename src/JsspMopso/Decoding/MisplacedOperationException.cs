namespace JsspMopso;

/// <summary>A type of its own, so that the solver can tell this misuse from a decoder's own exceptions, and name the decoder.</summary>
internal sealed class MisplacedOperationException(Operation operation, Operation? awaited) : InvalidOperationException(
    $"Cannot place {operation}: {(awaited is null ? "it is not its job's next operation" : $"it waits for {awaited}, which is not placed")}.");
