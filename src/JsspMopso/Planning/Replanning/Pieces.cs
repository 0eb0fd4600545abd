namespace JsspMopso;

/// <summary>Counts in the pieces of a job's quantity.</summary>
internal static class Pieces
{
    public static decimal QuantityOf(JobBuilder job) => job.CurrentQuantity
        ?? throw new InvalidInputException($"Job '{job.Name}' has no quantity, so nothing can be reported of it in pieces. Give it one.");

    public static decimal Require(decimal pieces, string job) =>
        pieces >= 0 ? pieces : throw new InvalidInputException($"A number of pieces of job '{job}' may not be negative.");

    public static decimal RequireShare(decimal pieces, JobBuilder job) => Require(pieces, job.Name) <= QuantityOf(job)
        ? pieces
        : throw new InvalidInputException(FormattableString.Invariant($"Job '{job.Name}' has only {job.CurrentQuantity} pieces, not {pieces}."));

    /// <summary>The part of a duration or a cost that falls to some of a job's pieces, rounded up.</summary>
    public static long Share(long whole, decimal pieces, JobBuilder job)
    {
        // A third has no exact decimal, so the last digits are noise that must not round up.
        const int ExactDecimals = 9;
        return (long)decimal.Ceiling(decimal.Round(pieces / QuantityOf(job) * whole, ExactDecimals));
    }
}
