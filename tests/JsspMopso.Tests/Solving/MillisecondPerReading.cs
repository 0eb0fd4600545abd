namespace JsspMopso.Tests;

/// <summary>A clock that moves only when it is read. A search reads it after set amounts of work, so on one thread a timed run repeats.</summary>
internal sealed class MillisecondPerReading : TimeProvider
{
    private long _readings;

    public override long TimestampFrequency => 1000;

    public override long GetTimestamp() => Interlocked.Increment(ref _readings);
}
