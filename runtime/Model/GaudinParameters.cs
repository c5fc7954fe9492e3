using static System.FormattableString;

namespace BetheGen;

/// <summary>Which operator's eigenvalue a state of a rational Gaudin ring has as its <see cref="BetheState.Energy"/>.</summary>
public enum GaudinHamiltonian
{
    /// <summary>None: the energy is null.</summary>
    None,

    /// <summary>Richardson's Σ α_m (s_m − Sᶻ_m) − Σ S⁻_m S⁺_n / 2B, whose eigenvalue is the sum of the roots.</summary>
    Pairing,

    /// <summary>H_m of the first site: B Sᶻ₀ + Σ S₀·S_n / (α₀ − α_n).</summary>
    CentralSpin,
}

/// <summary>The run-time parameters of a Gaudin model. Immutable and equal by value; a model checks them against its shape.</summary>
public sealed record GaudinParameters
{
    /// <summary>α_m for each site. No two may be equal; in an open model none may be opposite either, or 0 or ±ξ. All this is modulo iπ unless the model is rational.</summary>
    public IReadOnlyList<Complex> Inhomogeneities
    {
        get;
        init => field = new ValueList<Complex>(value ?? throw new ArgumentNullException(nameof(Inhomogeneities)));
    } = new ValueList<Complex>([]);

    /// <summary>The one reflection matrix of an open model, with finite ξ. A ring has none.</summary>
    public Reflection Reflection { get; init; }

    /// <summary>The field B of a ring, whose H_m has the term B Sᶻ_m. It is 0 if left out, and in an open model.</summary>
    public Complex Field { get; init; }

    /// <summary>Whether to take the isotropic limit: sh x becomes x, and cosh x becomes 1.</summary>
    public bool Rational { get; init; }

    /// <summary>What the energy of a state means, on a rational ring.</summary>
    public GaudinHamiltonian Hamiltonian { get; init; }

    /// <summary>
    /// Richardson's pairing model H = Σ 2ε_m N_m − g Σ P†_m P_n, with m = n included, for <see cref="Boundary.Periodic"/>.
    /// A pair is a magnon, and a level that holds d pairs is a site of spin d/2.
    /// </summary>
    /// <param name="levels">The energies ε_m of one particle, all different.</param>
    /// <param name="coupling">g, which attracts if it is positive; not 0.</param>
    /// <exception cref="ArgumentException">A value is not finite, two levels are equal, or g is 0.</exception>
    public static GaudinParameters FromPairing(IEnumerable<double> levels, double coupling) => new()
    {
        Inhomogeneities = Sites(levels, nameof(levels), level => 2 * level, "give a finite number"),
        Field = double.IsFinite(coupling) && double.IsFinite(0.5 / coupling) ? 0.5 / coupling
            : throw new ArgumentException(Invariant($"coupling is {coupling}; give a finite number that is not 0. With no coupling the pairs lie on the levels."), nameof(coupling)),
        Rational = true,
        Hamiltonian = GaudinHamiltonian.Pairing,
    };

    /// <summary>The central-spin model H = B Sᶻ₀ + Σ A_n S₀·S_n, for <see cref="Boundary.Periodic"/>. Site 0 is the central spin, and the others its bath.</summary>
    /// <param name="couplings">A_n for each spin of the bath, all different and none 0.</param>
    /// <param name="field">B, on the central spin.</param>
    /// <exception cref="ArgumentException">A value is not finite, or a coupling is 0 or equal to another.</exception>
    public static GaudinParameters FromCentralSpin(IEnumerable<double> couplings, double field = 0) => new()
    {
        Inhomogeneities = [0, .. Sites(couplings, nameof(couplings), coupling => -1 / coupling, "give a finite number that is not 0, and leave out a spin that is not coupled")],
        Field = double.IsFinite(field) ? field : throw new ArgumentException(Invariant($"field is {field}; give a finite number."), nameof(field)),
        Rational = true,
        Hamiltonian = GaudinHamiltonian.CentralSpin,
    };

    private static List<Complex> Sites(IEnumerable<double> values, string name, Func<double, double> alpha, string mend)
    {
        ArgumentNullException.ThrowIfNull(values, name);
        (List<Complex> sites, Dictionary<double, int> seen) = ([], []);
        foreach ((int i, double value) in values.Index())
        {
            if (!double.IsFinite(value) || !double.IsFinite(alpha(value)))
                throw new ArgumentException(Invariant($"{name}[{i}] is {value}; {mend}."), name);
            if (!seen.TryAdd(value, i))
                throw new ArgumentException(Invariant($"{name}[{seen[value]}] and {name}[{i}] are both {value}; merge them into one site with a larger spin, the sum of theirs."), name);
            sites.Add(alpha(value));
        }

        return sites;
    }
}
