using static BetheGen.Tests.Identities;
using Operator = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using State = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace BetheGen.Tests;

/// <summary>Section 6 of the paper: the Gaudin model on its own.</summary>
public class GaudinTests
{
    private static readonly double[] Spins = PaperChain.MixedSpins;
    private static readonly int[] Sites = [0, 1, 2];

    // The rational chain has the spin operators of q = 1.
    private static readonly ChainAlgebra Classical = new(new InterpretedChain(new(Spins, 0, Boundary.Periodic), ChainParameters.FromHamiltonian(1)));

    public static TheoryData<int> Seeds => [1, 2, 3];

    public static TheoryData<int> Magnons => [0, 1, 2, 3, 4, 5];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TauNeedsTheSigmaOfTheAppendix(int seed)
    {
        (InterpretedGaudin model, Complex lambda, _) = Random(seed, 0);
        Reflection end = model.Parameters.Reflection;
        Operator k = Dense(new[,] { { end.Kappa * Sh(end.Xi + lambda), end.Psi * Sh(2 * lambda) }, { 0, end.Kappa * Sh(end.Xi - lambda) } }).On([2, model.Shape.Dimension], 0);
        Holds(Tau(model, lambda), FromLax(sigmaEntry: 2), "[b-tau]");
        Fails(Tau(model, lambda).Enumerate(), FromLax(sigmaEntry: 1).Enumerate(), "[L-Gaudin] with the usual σ^±");

        Operator FromLax(int sigmaEntry)
        {
            Operator L(Complex x) => Sum(Sites, m =>
            {
                Complex shifted = x - model.Parameters.Inhomogeneities[m], hop = sigmaEntry / (2 * Sh(shifted));
                Operator z = Coth(shifted) * Spin(model, m, Classical.SpinZ);
                return Blocks(z, hop * Spin(model, m, Classical.SpinMinus), hop * Spin(model, m, Classical.SpinPlus), -z);
            });
            Operator open = L(lambda) - (k * L(-lambda) * k.Inverse()), square = open * open;
            return square.Block(0, 0) + square.Block(1, 1);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheHamiltoniansAreResiduesAndCommute(int seed)
    {
        (InterpretedGaudin model, Complex lambda, Complex[] roots) = Random(seed, 1);
        Complex[] state = new Draw(seed).Numbers(model.Shape.Dimension);
        Operator[] h = [.. Sites.Select(m => Dense(DenseOperator.Of(model.Shape, (input, result) => model.ApplyHamiltonian(m, input, result))))];
        Commute(Tau(model, lambda), Tau(model, roots[0]), "[τ, τ]");
        foreach (int m in Sites)
        {
            Complex alpha = model.Parameters.Inhomogeneities[m];
            foreach (int sign in new[] { 1, -1 })
                Holds(4 * sign * (h[m] * Ket(state)), Laurent(z => model.Transfer((sign * alpha) + z, state), -1), "[res-Ham]");
            Holds(4 * model.Energies(roots)[m], Laurent(z => [model.Eigenvalue(alpha + z, roots)], -1)[0], "E_m is the residue of χ_M");
            Commute(h[m], h[(m + 1) % 3], "[H_m, H_n]");
        }
    }

    [Theory]
    [MemberData(nameof(Magnons))]
    public void OffShellAction(int magnons)
    {
        foreach (Boundary boundary in new[] { Boundary.Triangular, Boundary.Diagonal })
        {
            (InterpretedGaudin model, Complex lambda, Complex[] roots) = Random(magnons, magnons, boundary);
            PrintedForms.AssertOffShellAction(model, lambda, roots);
        }
    }

    [Theory]
    [MemberData(nameof(Magnons))]
    public void PrintedEigenvalue(int magnons)
    {
        (InterpretedGaudin model, Complex l, Complex[] mu) = Random(magnons, magnons);
        IReadOnlyList<Complex> alpha = model.Parameters.Inhomogeneities;
        Complex xi = model.Parameters.Reflection.Xi, ends = Sh(xi + l) * Sh(xi - l);
        Complex P(Complex x) => Sh(2 * l) / (Sh(l - x) * Sh(l + x));
        Complex vacuum = 2 * Sum(Sites, m => Sum(Sites, n => ((Spins[m] * Spins[n]) + (m == n ? Sh(xi + alpha[m]) * Sh(xi - alpha[m]) / ends * Spins[m] : 0))
            * ((Coth(l - alpha[m]) * Coth(l - alpha[n])) + (2 * Coth(l - alpha[m]) * Coth(l + alpha[n])) + (Coth(l + alpha[m]) * Coth(l + alpha[n])))));
        Complex pairs = Sum(Enumerable.Range(0, magnons), j => P(mu[j]) * Sum(mu[(j + 1)..], P));
        Holds(model.Eigenvalue(l, mu), (-2 * Sh(2 * l) / ends * Sum(mu, P)) + (4 * pairs) - (4 * Sum(Sites, m => Spins[m] * P(alpha[m])) * Sum(mu, P)) + vacuum, "[chiM]");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void BetheEquationsAndTheirMisprint(int seed)
    {
        (InterpretedGaudin model, _, Complex[] mu) = Random(seed, 3);
        (Complex xi, Complex kappa) = (model.Parameters.Reflection.Xi, model.Parameters.Reflection.Kappa);
        Complex F(Complex x, Complex[] others) => kappa * Sh(2 * x) * ((1 / Sh(xi - x)) + (2 * Sh(xi + x) *
            (Sum(Sites, m => Spins[m] / Poles(x, model.Parameters.Inhomogeneities[m])) - Sum(others, y => 1 / Poles(x, y)))));
        Holds(model.Equations(mu), mu.Select((x, i) => F(x, mu.Without(i))), "[GM-BEM-i]");
        Fails(model.Equations(mu), mu.Select(x => F(x, mu[1..])), "[GM-BEM-i]");
        Fails(model.Equations(mu), mu.Select((x, i) => F(x, mu.Without(0, i))), "[GM-BEM-i] without its infinite term");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void CreationOperators(int seed)
    {
        (InterpretedGaudin model, _, Complex[] mu) = Random(seed, 3);
        var terms = new Terms(model);
        Operator C(int order, Complex x) => Dense(DenseOperator.Of(model.Shape, (state, result) => model.ApplyCreation(order, x, state, result)));
        for (int order = 1; order <= 3; order++)
        {
            Complex x = mu[0], r = terms.Tilt;
            Holds(C(order, x), terms.Scale(x) * ((r * ((2 * order) - 1) * One(model.Shape.Dimension)) + Sum(Sites, m =>
                terms.Lowering(x, m) + (r * terms.Diagonal(x, m) * Spin(model, m, Classical.SpinZ)) + (r * r * terms.Raising(x, m) * Spin(model, m, Classical.SpinPlus)))), "[c-K]");
            Holds(C(order, mu[0]) * C(order + 1, mu[1]), C(order, mu[1]) * C(order + 1, mu[0]), "[F-commute]");
        }

        Holds(model.Vector(mu), C(1, mu[0]) * (C(2, mu[1]) * (C(3, mu[2]) * Vacuum(model.Shape))), "[phiM]");
        Holds(model.Vector(mu), model.Vector([mu[2], mu[0], mu[1]]), "[phi2-sym]");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void PrintedVectorsAndTheirMisprint(int seed)
    {
        (InterpretedGaudin model, _, Complex[] mu) = Random(seed, 2);
        var t = new Terms(model);
        State omega = Vacuum(model.Shape);
        Complex r = t.Tilt, m1 = mu[0], m2 = mu[1];
        Complex Diagonal(Complex x) => Sum(Sites, n => Spins[n] * t.Diagonal(x, n));
        Operator Lowering(Complex x) => Sum(Sites, m => t.Lowering(x, m));
        Holds(new InterpretedGaudin(new(Spins, 1, Boundary.Triangular), model.Parameters).Vector([m1]), t.Scale(m1) * ((Lowering(m1) * omega) + (r * (1 + Diagonal(m1)) * omega)), "[phi1]");
        Holds(model.Vector(mu), Second(Diagonal(m1)), "[phi2]");

        // As printed, the last line sums over n a term in an m that nothing binds.
        foreach (int m in Sites)
            Fails(model.Vector(mu), Second(Sites.Length * Spins[m] * t.Diagonal(m1, m)), "[phi2]");

        State Second(Complex lastSum) => t.Scale(m1) * t.Scale(m2) * ((Lowering(m1) * Lowering(m2) * omega)
            + (r * Sum(Sites, m => (1 + Diagonal(m1) - t.Diagonal(m1, m)) * t.Lowering(m2, m)) * omega)
            + (r * (3 + Diagonal(m2)) * Lowering(m1) * omega)
            + (r * r * Sum(Sites, m => t.Raising(m1, m) * t.LoweringWeight(m2, m) * 2 * Spins[m]) * omega)
            + (r * r * (1 + lastSum) * (3 + Diagonal(m2)) * omega));
    }

    internal static (InterpretedGaudin Model, Complex Lambda, Complex[] Roots) Random(int seed, int magnons, Boundary boundary = Boundary.Triangular)
    {
        var draw = new Draw(seed);
        var shape = new ChainShape(Spins, magnons, boundary);
        return (new(shape, draw.Gaudin(shape)), draw.Number(), draw.Numbers(magnons));
    }

    private static Operator Tau(InterpretedGaudin model, Complex lambda) => Dense(DenseOperator.Transfer(model, lambda));

    private static Operator Spin(InterpretedGaudin model, int site, Func<int, Complex[,]> local) => Dense(DenseOperator.OnSite(model.Shape, site, local(site)));

    private static Complex Poles(Complex x, Complex y) => Sh(x - y) * Sh(x + y);

    // The fractions that [phi1], [phi2] and [c-K] share.
    private sealed class Terms(InterpretedGaudin model)
    {
        private readonly Complex xi = model.Parameters.Reflection.Xi;
        private readonly IReadOnlyList<Complex> alpha = model.Parameters.Inhomogeneities;

        public Complex Tilt => model.Parameters.Reflection.Psi / model.Parameters.Reflection.Kappa;

        public Complex Scale(Complex mu) => model.Parameters.Reflection.Kappa * Sh(2 * mu);

        public Complex LoweringWeight(Complex mu, int m) => Sh(xi - alpha[m]) / Poles(mu, alpha[m]);

        public Operator Lowering(Complex mu, int m) => LoweringWeight(mu, m) * Spin(model, m, Classical.SpinMinus);

        public Complex Diagonal(Complex mu, int m) => (Complex.Exp(-2 * xi) + Sh(2 * alpha[m]) - Ch(2 * mu)) / Poles(mu, alpha[m]);

        public Complex Raising(Complex mu, int m) => Complex.Exp(-2 * xi) * (Ch(xi + alpha[m]) - (Complex.Exp(xi - alpha[m]) * Ch(2 * mu))) / Poles(mu, alpha[m]);
    }
}
