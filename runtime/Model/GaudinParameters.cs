namespace BetheGen;

/// <summary>The run-time parameters of a Gaudin model. Immutable and equal by value; a model checks them against its shape.</summary>
public sealed record GaudinParameters
{
    /// <summary>α_m for each site. Modulo iπ no two may be equal or opposite, and none may be 0, iπ/2 or ±ξ.</summary>
    public IReadOnlyList<Complex> Inhomogeneities
    {
        get;
        init => field = new ValueList<Complex>(value ?? throw new ArgumentNullException(nameof(Inhomogeneities)));
    } = new ValueList<Complex>([]);

    /// <summary>The one reflection matrix of the model, with finite ξ.</summary>
    public required Reflection Reflection { get; init; }
}
