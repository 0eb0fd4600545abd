namespace JsspMopso;

/// <summary>The chance that a velocity lasts for another move. Shared between threads, so it must keep no changing state.</summary>
public interface IInertia
{
    /// <summary>The inertia, from 0 to 1, for one move of one particle.</summary>
    /// <param name="progress">How much of the run is done, from 0 to 1.</param>
    /// <param name="random">The particle's own stream of random numbers.</param>
    double At(double progress, Random random);
}
