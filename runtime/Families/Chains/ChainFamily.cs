using BetheGen.Kernels;
using static System.FormattableString;

namespace BetheGen;

/// <summary>What every XXZ chain has, whatever its boundary.</summary>
internal abstract class ChainFamily(ChainShape shape, ChainParameters parameters) : Family(shape, new(parameters.Rational))
{
    private const double Radius = 1e-4;

    private readonly Lazy<HamiltonianCouplings?> couplings = new(() => HamiltonianCouplings.Of(shape, parameters));
    private readonly Lazy<Complex?> vacuumEnergy = new(
        () => HamiltonianCouplings.Of(shape, parameters)?.Energy([]) ?? (shape.Capacity > shape.Sites && SpinBond.Obstacle(shape, parameters) is null ? 0 : null));

    private readonly Lazy<RealChain?> hermitian = new(() => RealChain.Hermitian(shape, parameters, out _));

    public ChainParameters Parameters => parameters;

    /// <summary>Its spin-1/2 Hamiltonian, if it has one.</summary>
    public HamiltonianCouplings? Couplings => couplings.Value;

    /// <summary>The sector, if the part of that Hamiltonian which keeps M is Hermitian.</summary>
    public RealChain? Hermitian => hermitian.Value;

    /// <summary>The energy of Ω₊, or null if there is no Hamiltonian.</summary>
    public Complex? VacuumEnergy => vacuumEnergy.Value;

    public ChainLengths Lengths => field ??= ChainLengths.Of(Shape, parameters);

    /// <summary>Each spin and θ that a root sees, mirror images too, with its share of the sites.</summary>
    public ((int Top, DoubleDouble Theta) Site, double Share)[] SiteKinds => field ??= [.. Lengths.Thetas
        .SelectMany((theta, site) => new[] { theta, -theta }[..Sides].Select(place => (Top: Shape.TwiceSpins[site], Theta: place)))
        .GroupBy(site => (site.Top, site.Theta.ToComplex())).Select(kind => (kind.First(), (double)kind.Count() / (Sides * Shape.Sites)))];

    /// <summary>Whether roots at infinity drop out of the equations: where the total spin is conserved, or would be but for a stagger or a ψ.</summary>
    public bool DropsRoots => Plane.IsRational && (HasMirror ? parameters is { Left.IsInfinite: true, Right.IsInfinite: true } : Lengths.LogTwist.Size == 0);

    /// <summary>What stands for such a root in the kernels.</summary>
    public Complex FarRoot => Plane.Far * parameters.Eta;

    /// <summary>The Lax operators of a site.</summary>
    public int Sides => HasMirror ? 2 : 1;

    /// <summary>Room for the weights of any site's gates.</summary>
    public int WeightCount => field > 0 ? field : field = (int)(12 * Shape.Spins.Max()) + 4;

    public override bool KeepsMagnons => (parameters.Left.Psi, parameters.Left.Phi, parameters.Right.Psi, parameters.Right.Phi) == (0, 0, 0, 0);

    public override Complex Shift => parameters.Eta / 2;

    public override double Scale { get; } = Math.Min(Math.Max(parameters.Eta.Magnitude, Largest(parameters.Inhomogeneities)), new Plane(parameters.Rational).LongestScale);

    public override IReadOnlyList<Complex> Sites => field ??= ParameterValues.Table(Shape.Sites, parameters.Inhomogeneity);

    public override (Complex Mean, double Size)? MeanEnergy => Couplings is { } known ? (known.MeanEnergy(), known.Size) : null;

    /// <summary>The chain whose t(λ), times a factor, is the diagonal part of this one's with every spin reversed.</summary>
    public abstract (Boundary Boundary, ChainParameters Parameters, Complex Factor) Reversed { get; }

    /// <summary>The same chain in another sector.</summary>
    public ChainFamily WithMagnons(int magnons) => With(new([.. Shape.Spins], magnons, Shape.Boundary), parameters);

    /// <summary>A chain of this shape in either plane, for legs that bring their own lengths.</summary>
    public ChainFamily In(bool rational) => rational == Plane.IsRational ? this : With(Shape, new() { Eta = 1, Rational = rational });

    /// <summary>A chain of the same kind.</summary>
    public abstract ChainFamily With(ChainShape shape, ChainParameters parameters);

    /// <summary>The weights of a site's gates at λ.</summary>
    public Complex[] LaxWeights(int site, Complex lambda) => LaxWeights(site, Plane.Points(lambda - Sites[site], lambda + Sites[site] + parameters.Eta));

    /// <summary>For each level of a site, sh η times the entry of S⁻ that leads to it; 0 for the first.</summary>
    public Complex[] Hops(int site)
    {
        Complex[] weights = LaxWeights(site, points: [1, 1, 1, 1, 1, 1]);
        return ParameterValues.Table(Shape.TwiceSpins[site] + 1, level => level == 0 ? 0 : weights[(2 * Sides * level) + 1]);
    }

    /// <summary>Writes the state that a Bethe vector is made from, and returns the most magnons that it has.</summary>
    public virtual int Reference(Span<Complex> result)
    {
        result.Clear();
        result[0] = 1;
        return 0;
    }

    public MagnonSums Sums(RootState state) => state is LoweredState lowered ? Sums(lowered.Highest) : (state as ChainState)?.Sums ?? MagnonSums.Of(this, state.Finite);

    public override IEnumerable<string> Faults()
    {
        (ChainParameters p, IReadOnlyList<Complex> alpha) = (parameters, parameters.Inhomogeneities);
        foreach (string fault in ParameterChecks.NotFinite(("Eta", p.Eta), ("Twist", p.Twist)).Concat(ParameterChecks.NotFinite(alpha)))
            yield return fault;
        if (ParameterChecks.AreEqual(Plane, p.Eta, 0))
            yield return Invariant($"Eta is {p.Eta}, where sh η = 0 and the chain is trivial. For Δ = ±1 use ChainParameters.FromHamiltonian, or set Rational and an Eta that is not zero.");
        if (p.Staggered && !p.Rational)
            yield return "Staggered is set on a chain that is not Rational; set both for Δ = −1, or choose Eta with cosh η = Δ.";
        if (alpha.Count != 0 && alpha.Count != Shape.Sites)
            yield return $"Inhomogeneities has {alpha.Count} values; give {Shape.Sites}, one for each site, or none for a homogeneous chain.";
        foreach (string fault in ParameterChecks.OfEnd("Left", p.Left, Shape.Boundary).Concat(ParameterChecks.OfEnd("Right", p.Right, Shape.Boundary)).Concat(BoundaryFaults())
            .Concat(ParameterChecks.TooLarge(Plane, [("Eta", p.Eta), ("Left.Xi", p.Left.Xi), ("Right.Xi", p.Right.Xi)], alpha)))
        {
            yield return fault;
        }
    }

    public override ParameterValues Values(StockShape layout) => new(layout.SortedSpins, parameters);

    public override (Complex Value, double Size) Trace(Complex lambda) => ChainTrace.Of(this, lambda);

    public override double LogGrowth(Complex lambda) => ChainTrace.LogGrowth(this, lambda);

    public override Routes Routes() => new ChainRoutes(this);

    public override Complex? Energy(Complex[] roots) => Couplings?.Energy(roots) ?? (VacuumEnergy is null ? null : MagnonSums.Of(this, roots).Energy);

    public override RootState? WithStrings(Complex[] guess) => StringNewton.Near(this, guess);

    public override double EnergyError(Complex energy, Complex[] vector) => Couplings is null ? 0 : new Hamiltonian(Shape, parameters).Error(energy, vector);

    public override Complex LogEigenvalue(IBetheModel model, Complex lambda, Complex[] roots) =>
        base.LogEigenvalue(model, lambda, roots) is { Real: > -600 and < 600 } log ? log : LongEigenvalue.Log(this, lambda, roots);

    public override IObservables Observables(string what) => KeepsMagnons ? new ChainObservables(this) : base.Observables(what);

    // With the roots α − ηs, …, α + ηs of one site, both terms of their F_M vanish, whatever the other parameters are.
    public override string? Spurious(Complex[] roots, bool hasZeroAtOrigin) => base.Spurious(roots, hasZeroAtOrigin) ?? Enumerable.Range(0, Shape.Sites)
        .Select(site => (Site: site, Length: Shape.TwiceSpins[site] + 1))
        .Where(at => at.Length <= roots.Length && Enumerable.Range(0, at.Length).All(k => roots.Any(mu => AreImages(mu, Sites[at.Site] + ((k - Shape.Spins[at.Site]) * parameters.Eta)))))
        .Select(at => $"{at.Length} of them form the singular string α − ηs, …, α + ηs of site {at.Site + 1}").FirstOrDefault();

    // The Lax operator's 1/sh(μ − α) and the factor sh 2μ of an open chain's 𝓑 change only the length of the vector, yet true
    // roots lie on them: the ground state of a ring with odd M has μ = −η/2 = α.
    public override Complex[] Vector(IBetheModel model, Complex[] roots)
    {
        double near = Radius / 10 * Scale;
        int singular = Array.FindIndex(roots, root => (HasMirror && Plane.Distance(root, -root) < near) || Sites.Any(alpha => Distance(root, alpha) < near));
        if (singular < 0)
            return base.Vector(model, roots);

        // Divided by one of its amplitudes the vector is analytic in the root, so its mean at four points of a circle is off by Radius⁴.
        Complex[] moved = [.. roots], mean = new Complex[Shape.Dimension], sample = new Complex[mean.Length];
        for (int quarter = 0, largest = -1; quarter < 4; quarter++)
        {
            moved[singular] = roots[singular] + Complex.FromPolarCoordinates(Radius * Scale, quarter * Math.PI / 2);
            model.BetheVector(moved, sample);
            largest = largest < 0 ? Enumerable.Range(0, sample.Length).MaxBy(i => ComplexMath.Size(sample[i])) : largest;
            for (int i = 0; i < mean.Length; i++)
                mean[i] += sample[i] / sample[largest];
        }

        return mean;
    }

    protected abstract IEnumerable<string> BoundaryFaults();

    private Complex[] LaxWeights(int site, Complex[] points)
    {
        var weights = new Complex[WeightCount];
        Formulas.LaxWeights(site, points, weights, new Complex[weights.Length]);
        return weights;
    }
}
