using BetheGen.Kernels;

namespace BetheGen;

/// <summary>What follows from the Gaudin determinant of a state, with no vector.</summary>
internal interface IObservables
{
    /// <summary>The logarithm of the length of the Bethe vector.</summary>
    double LogNorm(IBetheModel model, RootState state, bool withoutPoles);

    /// <summary>The expectation values of a state, from its vector only if its roots do not determine them, as in a degenerate level.</summary>
    SpinAverages Averages(RootState state, bool isDegenerate, Func<Complex[]> vector);
}

/// <summary>What is known of a set of states before they are found.</summary>
internal interface IStateSet
{
    BigInteger StateCount { get; }

    /// <summary>The mean of their energies and the size of H, if those are known.</summary>
    (Complex Mean, double Size)? MeanEnergy { get; }

    /// <summary>The sum of their eigenvalues, and the size of the parts that it is a sum of.</summary>
    (Complex Value, double Size) Trace(Complex lambda);
}

/// <summary>
/// What the drivers and the solvers must know of one kind of model, at one shape and one set of parameters. Its formulas are in the
/// generator; this has its checks, counts, geometry and start systems.
/// </summary>
internal abstract class Family(ChainShape shape, Plane plane) : IStateSet
{
    private Complex[]? probes;

    public ChainShape Shape => shape;

    public Plane Plane => plane;

    public abstract CallChecks Calls { get; }

    /// <summary>The roots of a state. They need not be the magnons of the shape, which are what a sector conserves.</summary>
    public int RootCount => Calls.RootCount;

    /// <summary>The states that FindAll must find, and over which <see cref="Trace"/> runs.</summary>
    public virtual BigInteger StateCount => shape.SectorDimension;

    /// <summary>Whether −u is an image of the root at u.</summary>
    public abstract bool HasMirror { get; }

    /// <summary>Whether the transfer matrix commutes with the total spin, so that each root at infinity is one lowering.</summary>
    public virtual bool IsIsotropic => false;

    /// <summary>Whether every state lies within the sector of its magnons. With ψ ≠ 0 it has parts with fewer.</summary>
    public virtual bool KeepsMagnons => shape.Boundary is Boundary.Diagonal or Boundary.Periodic;

    /// <summary>What turns a λ or a root into the u of its point.</summary>
    public virtual Complex Shift => 0;

    /// <summary>The distance over which the model's functions change, which makes tolerances relative.</summary>
    public abstract double Scale { get; }

    /// <summary>Where they do so.</summary>
    public virtual Complex Centre => 0;

    /// <summary>α_m for each site.</summary>
    public abstract IReadOnlyList<Complex> Sites { get; }

    /// <summary>The poles of the transfer matrix, but for their images.</summary>
    public virtual IEnumerable<Complex> Poles => Sites;

    public abstract StockKernels Stock { get; }

    /// <summary>The earliest <see cref="KernelContract"/> whose classes are right at these parameters.</summary>
    public virtual int Contract => KernelContract.First;

    /// <summary>The numbers in the key of a site or a root.</summary>
    public int KeyLength => HasMirror ? 1 : 2;

    public StockShape Layout => field ??= new(shape);

    /// <summary>The stock kernels at these parameters.</summary>
    public ComplexKernels Formulas => field ??= Stock.Link(Values(Layout), Layout).Formulas;

    public virtual (Complex Mean, double Size)? MeanEnergy => null;

    /// <summary>What is wrong with the parameters, each with its mend. Every other member may take them to be sound.</summary>
    public abstract IEnumerable<string> Faults();

    public abstract ParameterValues Values(StockShape layout);

    /// <summary>
    /// The trace of the transfer matrix, and the size of the parts that it is a sum of. It comes from the Lax operators, site by site,
    /// and owes nothing to the Bethe ansatz.
    /// </summary>
    public abstract (Complex Value, double Size) Trace(Complex lambda);

    /// <summary>The logarithm of the size that the sites give the eigenvalue.</summary>
    public virtual double LogGrowth(Complex lambda) => 0;

    /// <summary>Generic values of λ on the model's own scale, first those at which a long chain does not overflow.</summary>
    public IEnumerable<Complex> Probes() => probes ??= [.. Enumerable.Range(0, 64)
        .Select(k => Centre + Complex.FromPolarCoordinates(Scale * (0.7 + (0.05 * k)), 0.5901699437 + (2.3999632297 * k)))
        .OrderBy(lambda => Math.Floor(Math.Abs(LogGrowth(lambda)) / 200))];

    public abstract Routes Routes();

    /// <summary>The solution near a guess that has strings, however exact they are; null if it has none, or there is none.</summary>
    public virtual RootState? WithStrings(Complex[] guess) => null;

    /// <summary>A logarithm of the eigenvalue, also where that is out of range.</summary>
    public virtual Complex LogEigenvalue(IBetheModel model, Complex lambda, Complex[] roots) => Complex.Log(model.Eigenvalue(lambda, roots));

    /// <summary>The momentum of a state, or null if there is no shift. If it has the roots of the reversed chain, its momentum there is given.</summary>
    public virtual double? Momentum(RootState state, double? reversed) => null;

    /// <summary>The vector with the order of the sites turned round, or null if that is no symmetry.</summary>
    public virtual Complex[]? Reflect(Complex[] vector) => null;

    /// <summary>The energy of a solution, or null if there is no Hamiltonian.</summary>
    public abstract Complex? Energy(Complex[] roots);

    /// <summary>|HΨ − EΨ| relative to the size of H, where H can tell more about a vector than the transfer matrix.</summary>
    public virtual double EnergyError(Complex energy, Complex[] vector) => 0;

    /// <summary>Ever more precise attempts at the vector of roots that are known only as doubles.</summary>
    public virtual IEnumerable<Complex[]> Vectors(IBetheModel model, Complex[] roots) => [Vector(model, roots)];

    /// <summary>The Bethe vector of a solution, of any length.</summary>
    public virtual Complex[] Vector(IBetheModel model, Complex[] roots)
    {
        var vector = new Complex[shape.Dimension];
        model.BetheVector(roots, vector);
        return vector;
    }

    /// <summary>Where the formula for the eigenvalue has poles that cancel on a solution, beside those at the roots.</summary>
    public virtual double DistanceToFalsePole(Complex lambda) => double.PositiveInfinity;

    /// <summary>Says why roots that satisfy the equations belong to no state, or returns null.</summary>
    /// <param name="roots">The roots.</param>
    /// <param name="hasZeroAtOrigin">
    /// Whether the equations that were solved carry the factor sh 2μ. Without it a root near iπ/2 can be true: a free end binds one there.
    /// </param>
    public virtual string? Spurious(Complex[] roots, bool hasZeroAtOrigin)
    {
        foreach ((int i, Complex mu) in roots.Index())
        {
            if (HasMirror && Coincide(mu, Mirror(mu)))
                return $"root {i} is {(Shift == 0 ? "0" : "−η/2")} or an image of it";
            if (HasMirror && hasZeroAtOrigin && (Coincide(mu, -mu) || Coincide(Mirror(mu), -Mirror(mu))))
                return $"root {i} is 0 or an image of it";
            if (Array.FindIndex(roots, 0, i, other => AreImages(mu, other)) is >= 0 and int j)
                return $"roots {j} and {i} are equal, or images of each other";
        }

        return null;
    }

    /// <param name="what">The start of the refusal, if there are none.</param>
    public virtual IObservables Observables(string what) => throw new NotSupportedException($"{what} only for a ring, or a chain with ψ = 0 at both ends.");

    /// <summary>The eigenvalues of the H_m.</summary>
    public virtual Complex[] GaudinEnergies(RootState state) => throw new NotSupportedException("Only a Gaudin model has the Hamiltonians H_m; for a chain use Energy.");

    /// <summary>From λ to the nearest image of a place.</summary>
    public double Distance(Complex lambda, Complex place) => Math.Min(plane.Distance(lambda, place), HasMirror ? plane.Distance(Mirror(lambda), place) : double.MaxValue);

    /// <summary>The image of a root that is nearest to a place.</summary>
    public Complex NearestImage(Complex root, Complex place)
    {
        Complex image = HasMirror && plane.Distance(Mirror(root), place) < plane.Distance(root, place) ? Mirror(root) : root;
        return plane.IsRational ? image : image + new Complex(0, Math.PI * Math.Round((place - image).Imaginary / Math.PI));
    }

    protected static double Largest(IEnumerable<Complex> values) => values.Select(value => value.Magnitude).DefaultIfEmpty().Max();

    protected bool AreImages(Complex a, Complex b) => Coincide(a, b) || (HasMirror && Coincide(a, Mirror(b)));

    private Complex Mirror(Complex root) => -root - (2 * Shift);

    private bool Coincide(Complex a, Complex b) => plane.Distance(a, b) <= (1e-7 * Scale) + (1e-14 * ComplexMath.Size(a));
}
