using static BetheGen.Tests.Identities;
using Operator = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using State = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace BetheGen.Tests;

/// <summary>A small chain in the paper's notation, in which the number of roots is that of the arguments.</summary>
internal sealed class PaperChain(double[] spins, Boundary boundary, ChainParameters parameters)
{
    public static readonly double[] MixedSpins = [1, 0.5, 1.5];

    private readonly Dictionary<(MonodromyEntry, Complex), Operator> entries = [];

    public ChainShape Shape { get; } = new(spins, 0, boundary);

    public ChainParameters Parameters => parameters;

    public ChainAlgebra Algebra => field ??= new(With(0));

    public Complex Eta => parameters.Eta;

    /// <summary>ξ⁺.</summary>
    public Complex Xi => parameters.Right.Xi;

    /// <summary>ψ⁺/κ⁺.</summary>
    public Complex Tilt => parameters.Right.Psi / parameters.Right.Kappa;

    public State Omega => Vacuum(Shape);

    /// <summary>Generic complex parameters, a spectral parameter and roots from a seed.</summary>
    public static (PaperChain Chain, Complex Lambda, Complex[] Roots) Random(int seed, int magnons, Boundary boundary = Boundary.Triangular, double[]? spins = null)
    {
        var draw = new Draw(seed);
        spins ??= MixedSpins;
        return (new(spins, boundary, draw.Chain(new(spins, 0, boundary))), draw.Number(), draw.Numbers(magnons));
    }

    public InterpretedChain With(int magnons) => new(new(spins, magnons, boundary), parameters);

    public PaperChain With(ChainParameters other) => new(spins, boundary, other);

    public Operator R(Complex lambda) => Dense(Algebra.R(lambda));

    public Operator A(Complex lambda) => Entry(MonodromyEntry.A, lambda);

    public Operator B(Complex lambda) => Entry(MonodromyEntry.B, lambda);

    public Operator C(Complex lambda) => Entry(MonodromyEntry.C, lambda);

    public Operator D(Complex lambda) => Entry(MonodromyEntry.D, lambda);

    public Operator DHat(Complex lambda) => Dense(Algebra.DHat(lambda));

    /// <summary>The model's own monodromy matrix, on auxiliary space ⊗ chain.</summary>
    public Operator Monodromy(Complex lambda) => Blocks(A(lambda), B(lambda), C(lambda), D(lambda));

    /// <summary>T(λ) of [monodromy-T], multiplied out from dense Lax operators.</summary>
    public Operator T(Complex lambda) => Laxes(alpha => lambda - alpha).Aggregate((product, lax) => lax * product);

    /// <summary>T̃(λ) of [tilde-T].</summary>
    public Operator TTilde(Complex lambda) => Laxes(alpha => lambda + alpha + Eta).Aggregate((product, lax) => product * lax);

    public Operator Transfer(Complex lambda) => Dense(DenseOperator.Transfer(With(0), lambda));

    public Operator Determinant(Complex lambda) => Dense(Algebra.SklyaninDeterminant(lambda));

    public Complex Alpha(Complex lambda) => Algebra.Alpha(lambda);

    public Complex DeltaHat(Complex lambda) => Algebra.DeltaHat(lambda);

    /// <summary>sh 2λ / sh(2λ + η).</summary>
    public Complex Ratio(Complex lambda) => Sh(2 * lambda) / Sh((2 * lambda) + Eta);

    /// <summary>The product that stands beside α(λ) in [LambdaM].</summary>
    public Complex BesideAlpha(Complex lambda, params Complex[] roots) =>
        Product(roots, mu => Sh(lambda + mu) * Sh(lambda - mu - Eta) / (Sh(lambda - mu) * Sh(lambda + mu + Eta)));

    /// <summary>The product that stands beside δ̂(λ) in [LambdaM].</summary>
    public Complex BesideDelta(Complex lambda, params Complex[] roots) =>
        Product(roots, mu => Sh(lambda - mu + Eta) * Sh(lambda + mu + (2 * Eta)) / (Sh(lambda - mu) * Sh(lambda + mu + Eta)));

    public Complex Lambda(Complex lambda, Complex[] roots) => With(roots.Length).Eigenvalue(lambda, roots);

    /// <summary>F_M(μ; the others).</summary>
    public Complex F(Complex mu, Complex[] others) => With(others.Length + 1).Equations([mu, .. others])[0];

    public State Psi(Complex[] roots) => Ket(With(roots.Length).Vector(roots));

    public State GeneralPsi(Complex[] roots, Complex[] constants) => Ket(With(roots.Length).GeneralVector(roots, constants));

    private Operator Entry(MonodromyEntry entry, Complex lambda) =>
        entries.TryGetValue((entry, lambda), out Operator? known) ? known : entries[(entry, lambda)] = Dense(Algebra.Monodromy(entry, lambda));

    private IEnumerable<Operator> Laxes(Func<Complex, Complex> argument) => parameters.Inhomogeneities.Select((alpha, site) =>
        Dense(Algebra.Lax(site, argument(alpha))).On([2, .. spins.Select(spin => (int)(2 * spin) + 1)], 0, site + 1));
}
