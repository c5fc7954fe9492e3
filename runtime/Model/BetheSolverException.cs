namespace BetheGen;

/// <summary>Why a solver gave no state.</summary>
public enum SolverFailure
{
    /// <summary>The iteration stalled, met a pole, or ran out of steps.</summary>
    NotConverged,

    /// <summary>The iteration reached roots that satisfy the equations but belong to no state.</summary>
    SpuriousSolution,

    /// <summary>A root ran away to infinity.</summary>
    InfiniteRoot,
}

/// <summary>A solver found no state. It carries the reason and the roots at which the solver stopped.</summary>
public sealed class BetheSolverException : InvalidOperationException
{
    internal BetheSolverException(SolverFailure reason, string message, IEnumerable<Complex> lastIterate)
        : base(message)
    {
        Reason = reason;
        LastIterate = new ValueList<Complex>(lastIterate);
    }

    /// <summary>The kind of failure; the message has the details.</summary>
    public SolverFailure Reason { get; }

    /// <summary>The point of a path at which a state was lost.</summary>
    internal double? Place { get; init; }

    /// <summary>The roots at which the solver stopped. They are not a solution.</summary>
    public IReadOnlyList<Complex> LastIterate { get; }
}
