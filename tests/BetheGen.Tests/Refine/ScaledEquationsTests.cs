using static BetheGen.ComplexMath;
using static BetheGen.Tests.TwoEngines;

namespace BetheGen.Tests;

/// <summary>The scaled equations against F_M, and both Jacobians against finite differences.</summary>
public abstract class ScaledEquationsTests(Engine engine)
{
    [Theory]
    [MemberData(nameof(RefineStateTests.Families), MemberType = typeof(RefineStateTests))]
    public void JacobiansMatchFiniteDifferences(string family, Boundary boundary)
    {
        var draw = new Draw(21);
        IBetheModel model = engine.Random(family, Mixed(boundary, 3), draw);
        Complex[] roots = draw.Numbers(3);
        Close.Equal(Differences(model.Equations, roots), model.Jacobian(roots), 1e-9, "Jacobian of F");
        (Complex[] residuals, Complex[] jacobian) = Scaled(model, roots);

        // A chain's logarithm may jump by 2πi. A Gaudin row is divided by a size that counts as constant.
        Func<Complex[], Complex[]> smooth = model is IGaudinModel gaudin
            ? point => [.. Sums(gaudin, point).Zip(Sums(gaudin, roots), residuals).Select(row => row.First / row.Second * row.Third)]
            : point => [.. Scaled(model, point).Residuals.Zip(residuals, (moved, here) => Complex.Exp(moved - here))];
        Close.Equal(Differences(smooth, roots), jacobian, 1e-9, "Jacobian of the scaled equations");
    }

    [Theory]
    [InlineData(Boundary.Triangular)]
    [InlineData(Boundary.Periodic)]
    public void AChainsResidualIsThePrincipalLogarithmOfTheRatioOfTheTerms(Boundary boundary)
    {
        var draw = new Draw(22);
        var chain = (ISpinChain)engine.Random("chain", Mixed(boundary, 3), draw);
        var algebra = new ChainAlgebra(chain);
        Complex eta = chain.Parameters.Eta;
        Complex[] roots = draw.Numbers(3), equations = chain.Equations(roots), residuals = Scaled(chain, roots).Residuals;
        foreach ((int i, Complex mu) in roots.Index())
        {
            bool ring = boundary == Boundary.Periodic;
            Complex first = roots.Where(nu => nu != mu).Aggregate(
                algebra.Alpha(mu) * (ring ? 1 : Sinh(2 * mu) / Sinh((2 * mu) + eta)),
                (product, nu) => product * Sinh(mu - nu - eta) / Sinh(mu - nu) * (ring ? 1 : Sinh(mu + nu) / Sinh(mu + nu + eta)));
            Close.Equal(Complex.Log(first / (first - equations[i])), residuals[i], 1e-11);
        }
    }

    [Fact]
    public void AGaudinResidualIsTheSumInItsEquationOverTheSizeOfTheTerms()
    {
        var draw = new Draw(23);
        var model = (IGaudinModel)engine.Random("gaudin", Mixed(Boundary.Triangular), draw);
        Complex[] roots = draw.Numbers(2), alpha = [.. model.Parameters.Inhomogeneities];
        double size = new[] { (1, model.Parameters.Reflection.Xi), (1, alpha[0]), (2, alpha[1]), (3, alpha[2]), (2, roots[1]) }
            .Sum(term => Size(term.Item1 / (Sinh(roots[0] - term.Item2) * Sinh(roots[0] + term.Item2))));
        Close.Equal(Sums(model, roots)[0] / size, Scaled(model, roots).Residuals[0], 1e-13);
    }

    private static (Complex[] Residuals, Complex[] Jacobian) Scaled(IBetheModel model, Complex[] roots)
    {
        var residuals = new Complex[roots.Length];
        return (residuals, KernelCalls.Filled(roots.Length * roots.Length, jacobian => model.ScaledEquations(roots, residuals, jacobian)));
    }

    private static Complex[] Sums(IGaudinModel model, Complex[] roots) =>
        [.. model.Equations(roots).Zip(roots, (f, mu) => f / (model.Parameters.Reflection.Kappa * Sinh(2 * mu) * Sinh(model.Parameters.Reflection.Xi + mu)))];

    // Four points on a circle: the error of an analytic function is of fourth order in the radius.
    private static Complex[] Differences(Func<Complex[], Complex[]> function, Complex[] roots)
    {
        const double Radius = 1e-4;
        var jacobian = new Complex[roots.Length * roots.Length];
        for (int j = 0; j < roots.Length; j++)
        {
            foreach (Complex step in new Complex[] { Radius, -Radius, new(0, Radius), new(0, -Radius) })
            {
                Complex[] moved = [.. roots];
                moved[j] += step;
                foreach ((int i, Complex value) in function(moved).Index())
                    jacobian[(i * roots.Length) + j] += value / (4 * step);
            }
        }

        return jacobian;
    }

    [Fact]
    public void StaysFiniteWhereTheRatioOfTheTermsOverflows()
    {
        const int Sites = 2000;
        var ring = (ISpinChain)engine.Chain(SpinHalf(Sites, 1, Boundary.Periodic), ChainParameters.FromHamiltonian(1));
        Complex mu = new(0.1, 0.2), factor = (mu + Complex.ImaginaryOne) / mu;
        (Complex[] residuals, Complex[] jacobian) = Scaled(ring, [mu]);
        Close.Equal(new Complex(Sites * Math.Log(factor.Magnitude), Math.IEEERemainder(Sites * factor.Phase, 2 * Math.PI)), residuals[0], 1e-12);
        Close.Equal(Sites * ((1 / (mu + Complex.ImaginaryOne)) - (1 / mu)), jacobian[0], 1e-12);
    }

    public sealed class Interpreted() : ScaledEquationsTests(Engine.Interpreted);

    public sealed class Generated() : ScaledEquationsTests(Engine.Generated);
}
