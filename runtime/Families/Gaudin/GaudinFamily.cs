using BetheGen.Kernels;

namespace BetheGen;

/// <summary>The origin of a Gaudin model's variable y, and its unit.</summary>
internal readonly record struct Frame(Complex Centre, double Unit);

/// <summary>
/// What every Gaudin model has. In the right variable y its equations are b + Σ_k g_k/(y − y_k) − Σ_j 2/(y − y_j) = 0, with the
/// charge g = 2s on each site, and either one more fixed charge, the wall, or a field b.
/// </summary>
internal abstract class GaudinFamily(ChainShape shape, GaudinParameters parameters) : Family(shape, new(parameters.Rational))
{
    /// <summary>Room for the weights of a site's gates.</summary>
    public const int WeightCount = 6;

    public GaudinParameters Parameters => parameters;

    public override CallChecks Calls { get; } = new(shape, hasTable: false);

    public override IReadOnlyList<Complex> Sites => parameters.Inhomogeneities;

    /// <summary>The roots that are not infinite at all parameters.</summary>
    public virtual int FiniteRoots => RootCount;

    /// <summary>The charge of the wall, or the field b if there is no wall.</summary>
    public abstract DoubleDouble Drive { get; }

    /// <summary>The y of a root.</summary>
    public abstract DoubleDouble Variable(DoubleDouble root, Complex centre);

    /// <summary>A root with that y, whose imaginary part is within ±π/2 unless the model is rational.</summary>
    public abstract DoubleDouble Root(DoubleDouble y, Complex centre);

    /// <summary>The y of the wall, or null.</summary>
    public abstract DoubleDouble? Wall { get; }

    /// <summary>The lowest state, if it can be had without the others; otherwise null, and the reason.</summary>
    public virtual RootState? Lowest(out string obstacle)
    {
        obstacle = "it is no pairing model";
        return null;
    }

    public override IEnumerable<string> Faults()
    {
        IReadOnlyList<Complex> alpha = Sites;
        foreach (string fault in ParameterChecks.NotFinite(("Field", parameters.Field)).Concat(ParameterChecks.NotFinite(alpha)).Concat(ParameterChecks.TooLarge(Plane, [], alpha)))
            yield return fault;
        if (alpha.Count != Shape.Sites)
            yield return $"Inhomogeneities has {alpha.Count} values; a Gaudin model needs {Shape.Sites}, one for each site.";
        if (!Enum.IsDefined(parameters.Hamiltonian) || (parameters.Hamiltonian != GaudinHamiltonian.None && (HasMirror || !Plane.IsRational)))
            yield return $"Hamiltonian is {parameters.Hamiltonian}, but the pairing and central-spin models are rational rings; declare Boundary.Periodic and set Rational, or leave it at None.";
        foreach (string fault in OwnFaults())
            yield return fault;

        // The key is the same for α, −α and α + iπ, so only near neighbours in its order can be equal or opposite.
        int[] order = [.. Enumerable.Range(0, alpha.Count).OrderBy(m => Key(alpha[m]))];
        for (int a = 0; a < order.Length; a++)
        {
            Complex first = alpha[order[a]];
            for (int b = a + 1; b < order.Length && Key(alpha[order[b]]) <= Key(first) + (1e-9 * first.Magnitude); b++)
            {
                bool equal = ParameterChecks.AreEqual(Plane, first, alpha[order[b]]);
                if (equal || (HasMirror && ParameterChecks.AreEqual(Plane, first, -alpha[order[b]])))
                {
                    yield return $"Inhomogeneities[{order[a]}] and Inhomogeneities[{order[b]}] are {(equal ? "equal" : "opposite")}{Modulo}, which is a pole of the Hamiltonians; move one of them"
                        + (equal ? ", or merge them into one site with a larger spin, the sum of theirs." : ".");
                }
            }
        }

        double Key(Complex z) => Math.Abs(z.Real) + (Math.Abs(Plane.Reduce(z).Imaginary) / Math.E);
    }

    public override ParameterValues Values(StockShape layout) => new(layout.SortedSpins, new() { Left = parameters.Reflection, Rational = parameters.Rational }, parameters.Field);

    // The diagonal of τ is 2 (B + Σ p S³)² + 2 Σ b c (s(s + 1) − S³²), with p, b and c the weights of S³, S⁻ and S⁺ in 𝓛.
    public override (Complex Value, double Size) Trace(Complex lambda)
    {
        var sums = new (double Count, Complex Linear, Complex Total)[Shape.Magnons + 1];
        var weights = new Complex[WeightCount];
        sums[0] = (1, parameters.Field, parameters.Field * parameters.Field);
        foreach ((int site, double spin) in Shape.Spins.Index())
        {
            Formulas.GaudinWeights(Plane.Points(lambda, lambda - Sites[site], lambda + Sites[site]), weights);
            for (int k = Shape.Magnons; k >= 0; k--)
            {
                (double Count, Complex Linear, Complex Total) next = default;
                for (int level = 0; level <= Math.Min(2 * spin, k); level++)
                {
                    (double count, Complex linear, Complex total) = sums[k - level];
                    Complex term = weights[0] * (spin - level), flips = weights[2] * weights[5] * (spin + (level * ((2 * spin) - level)));
                    next = (next.Count + count, next.Linear + linear + (count * term), next.Total + total + (2 * term * linear) + (count * ((term * term) + flips)));
                }

                sums[k] = next;
            }
        }

        return (2 * sums[^1].Total, 0);
    }

    public override Routes Routes() => new GaudinRoutes(this);

    public override Complex? Energy(Complex[] roots) => Energy(Array.ConvertAll(roots, DoubleDouble.From));

    public Complex? Energy(DoubleDouble[] roots) => parameters.Hamiltonian switch
    {
        GaudinHamiltonian.Pairing => roots.Aggregate(default(DoubleDouble), (sum, root) => sum + root).ToComplex(),
        GaudinHamiltonian.CentralSpin => new PreciseGaudin(this, roots).Energies([0])[0],
        _ => null,
    };

    public override Complex[] GaudinEnergies(RootState state) => new PreciseGaudin(this, GaudinState.RootsOf(state)).Energies([.. Enumerable.Range(0, Shape.Sites)]);

    protected string Modulo => Plane.IsRational ? "" : " modulo iπ";

    protected abstract IEnumerable<string> OwnFaults();
}
