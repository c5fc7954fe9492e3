namespace BetheGen;

/// <summary>A state, with the end of the path that tells it from the others.</summary>
internal readonly record struct FoundState(BetheState State, IPathResult Path)
{
    public PathEnd End => Path.End;
}

/// <summary>The states of a model that the search is after, and the ways to them.</summary>
internal sealed class Sector
{
    private readonly Complex probe;
    private readonly double typicalSize;

    public Sector(IBetheModel model, Family family, Routes? routes = null)
    {
        (Model, Family, Routes, probe) = (model, family, routes ?? family.Routes(), family.Probes().First());
        typicalSize = family.Trace(probe).Size / (double)family.StateCount;
        Target = new(Routes.Resolution, Drift) { Splitter = Routes.Splitter };
    }

    public IBetheModel Model { get; }

    public Family Family { get; }

    public Routes Routes { get; }

    public Target Target { get; }

    private double Drift(Trend trend)
    {
        // Roots that move fast while Λ stands still need a difference of the fourth order.
        const double Step = 1e-3;
        Complex near = Eigenvalue(Step) - Eigenvalue(-Step), far = Eigenvalue(2 * Step) - Eigenvalue(-2 * Step);
        return ((8 * near) - far).Magnitude / (12 * Step * Math.Max(Eigenvalue(0).Magnitude, typicalSize));

        Complex Eigenvalue(double step) => Model.Eigenvalue(probe, Routes.Roots([.. trend.Roots.Zip(trend.Drifts, (root, drift) => root + (step * drift))]));
    }
}
