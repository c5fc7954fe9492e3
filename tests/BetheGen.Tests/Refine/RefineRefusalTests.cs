using static BetheGen.Tests.TwoEngines;

namespace BetheGen.Tests;

/// <summary>Where Refine has no state to give, it says why and where it stopped.</summary>
public abstract class RefineRefusalTests(Engine engine)
{
    private static readonly Complex Period = new(0, Math.PI);

    [Fact]
    public void RunningOutOfSteps()
    {
        ReferenceCase c = ReferenceCase.Load("refine")[0];
        ISpinChain chain = engine.SpinChain(c.Shape, c.ChainParameters);
        BetheSolverException failure = AssertRefused(chain, c.Numbers("guess"), SolverFailure.NotConverged, "after 1 steps", new() { MaxIterations = 1 });
        Close.Equal(c.Numbers("roots"), BetheSolver.Refine(chain, [.. failure.LastIterate]).Roots, 1e-13, "going on from the last iterate");
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 0.5)]
    [InlineData(-1, 0)]
    [InlineData(-1, 1.5)]
    public void ZeroAndItsImages(double etas, double periods)
    {
        // Homogeneous, so that the logarithmic form is singular at 0 and −η; at iπ/2 the field makes it so.
        var p = new ChainParameters { Eta = new(0.3, 0.4), Left = new(periods == 0 ? 0.7 : Period / 2), Right = new(-0.4) };
        ISpinChain chain = engine.SpinChain(SpinHalf(3, 1, Boundary.Diagonal), p);
        Complex root = (etas * p.Eta) + (periods * Period);
        AssertRefused(chain, [root], SolverFailure.SpuriousSolution, "root 0 is 0 or an image", new() { MaxIterations = 1 });
    }

    [Theory]
    [InlineData("chain", 0)]
    [InlineData("chain", 0.5)]
    [InlineData("chain", -1)]
    [InlineData("rational", 0)]
    public void MinusHalfEtaAndItsImages(string family, double periods)
    {
        var chain = (ISpinChain)engine.Random(family, Mixed(Boundary.Triangular, 1), new(1));
        Complex root = (periods * Period) - (chain.Parameters.Eta / 2);
        BetheSolverException failure = AssertRefused(chain, [root + 1e-3], SolverFailure.SpuriousSolution, "root 0 is −η/2", new() { MaxIterations = 3 });
        Close.Equal([root], failure.LastIterate, 1e-12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void GaudinRootAtZero(double periods) => AssertRefused(
        engine.Random("gaudin", Mixed(Boundary.Triangular, 1), new(1)), [periods * Period], SolverFailure.SpuriousSolution, "root 0 is 0");

    [Theory]
    [InlineData(Boundary.Periodic, false, 0)]
    [InlineData(Boundary.Periodic, false, 1)]
    [InlineData(Boundary.Diagonal, false, 0)]
    [InlineData(Boundary.Diagonal, true, 0)]
    [InlineData(Boundary.Diagonal, true, -2)]
    public void EqualRootsAndTheirImages(Boundary boundary, bool reflected, int periods)
    {
        var chain = (ISpinChain)engine.Random("chain", Mixed(boundary), new(2));
        Complex[] Pair(Complex root) => [root, (reflected ? -root - chain.Parameters.Eta : root) + (periods * Period)];

        // Two equal roots leave one equation, which has solutions like any other; take the first that a search meets.
        Complex[] solution = new Draw(7).Numbers(40).Select(root => new RootEquations(chain, FamilyList.Of(chain), Pair(root), scaled: true, new()))
            .First(newton => newton.Solve()?.Message.Contains("are equal", StringComparison.Ordinal) == true && newton.Residual < 1e-13).Roots;
        BetheSolverException failure = AssertRefused(chain, Pair(solution[0] + 1e-5), SolverFailure.SpuriousSolution, "roots 0 and 1 are equal");
        Close.Equal(Pair(solution[0]), failure.LastIterate, 1e-12);
    }

    [Theory]
    [InlineData("chain", Boundary.Triangular, 0)]
    [InlineData("chain", Boundary.Triangular, 1)]
    [InlineData("chain", Boundary.Periodic, 0)]
    [InlineData("rational", Boundary.Diagonal, 1)]
    public void TheSingularStringOfASite(string family, Boundary boundary, int site)
    {
        double[] spins = [0.5, 1, 1.5];
        var chain = (ISpinChain)engine.Random(family, new(spins, site + 2, boundary), new(4));
        Complex[] roots = [.. Enumerable.Range(0, site + 2).Select(k => chain.Parameters.Inhomogeneities[site] + ((k - spins[site]) * chain.Parameters.Eta))];
        if (site == 1)
            roots[1] += 1e-9;
        else
            Assert.InRange(ComplexMath.Largest(chain.Equations(roots)), 0, 1e-13 * ComplexMath.Largest(chain.Jacobian(roots)));
        AssertRefused(chain, roots, SolverFailure.SpuriousSolution, $"singular string α − ηs, …, α + ηs of site {site + 1}", new() { MaxIterations = site == 1 ? 1 : 100 });
    }

    [Fact]
    public void ARootThatRunsAwayOnTheIsotropicRing()
    {
        // The magnon of momentum 0 is a descendant of the vacuum.
        ISpinChain ring = engine.SpinChain(SpinHalf(5, 1, Boundary.Periodic), ChainParameters.FromHamiltonian(1));
        BetheSolverException failure = AssertRefused(ring, [new(10, -0.5)], SolverFailure.InfiniteRoot, "Root 0 ran away");
        Assert.True(failure.LastIterate[0].Magnitude > 1e6);
    }

    [Fact]
    public void ARootThatRunsAwayOnATwistedRing()
    {
        // With this twist the one-magnon equation holds in the limit μ → ∞.
        ISpinChain ring = engine.SpinChain(SpinHalf(5, 1, Boundary.Periodic), new() { Eta = 0.3, Twist = Math.Exp(5 * 0.3) });
        AssertRefused(ring, [3], SolverFailure.InfiniteRoot, "Root 0 ran away");
    }

    [Fact]
    public void ARootThatRunsAwayInAGaudinModel()
    {
        // For 2M − 1 = Σ 2s the leading terms at infinity cancel.
        IGaudinModel model = engine.Gaudin(new([0.5], 1, Boundary.Diagonal), new() { Inhomogeneities = [0.4], Reflection = new(0.9) });
        AssertRefused(model, [3], SolverFailure.InfiniteRoot, "Root 0 ran away");
    }

    [Fact]
    public void ACurveOfSolutions()
    {
        // At Δ = 1/2 the three roots of a complete string make F_M vanish wherever its centre is.
        ISpinChain ring = engine.SpinChain(SpinHalf(6, 3, Boundary.Periodic), ChainParameters.FromHamiltonian(0.5));
        Complex[] roots = [.. Enumerable.Range(0, 3).Select(k => new Complex(0.4, 0.1) + (k * ring.Parameters.Eta))];
        Assert.InRange(ComplexMath.Largest(ring.Equations(roots)), 0, 1e-13);
        Assert.Throws<BetheSolverException>(() => BetheSolver.Refine(ring, roots));
    }

    [Theory]
    [InlineData("chain")]
    [InlineData("gaudin")]
    public void TheSmallStepsBesideAPoleAreNoSolution(string family)
    {
        IBetheModel model = engine.Random(family, Mixed(Boundary.Triangular, 1), new(6));
        Complex pole = (model is ISpinChain chain ? chain.Parameters.Inhomogeneities : ((IGaudinModel)model).Parameters.Inhomogeneities)[0];
        Assert.Contains("do not determine", new RootEquations(model, FamilyList.Of(model), [pole + 1e-15], scaled: false, new()).Solve()?.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1e3, 0)]
    [InlineData(0, 1e17)]
    [InlineData(1e300, -1e300)]
    public void AGuessBeyondTheArithmetic(double real, double imaginary) => Assert.Throws<BetheSolverException>(
        () => BetheSolver.Refine(engine.Random("chain", Mixed(Boundary.Triangular, 1), new(6)), [new(real, imaginary)]));

    [Fact]
    public void BadArguments()
    {
        IBetheModel model = engine.Random("chain", Mixed(Boundary.Diagonal), new(1));
        Assert.Throws<ArgumentNullException>("model", () => BetheSolver.Refine(null!, []));
        Assert.StartsWith("guess has 1 values; give 2", Assert.Throws<ArgumentException>("guess", () => BetheSolver.Refine(model, [1])).Message, StringComparison.Ordinal);
        Assert.StartsWith("guess[1] is", Assert.Throws<ArgumentException>("guess", () => BetheSolver.Refine(model, [1, double.NaN])).Message, StringComparison.Ordinal);
        Assert.Contains("give 6", Assert.Throws<ArgumentException>("guess", () => BetheSolver.Refine(new InterpretedChain(Mixed(Boundary.General, 1), new() { Eta = 1 }), [1])).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => new RefineSettings { MaxIterations = 0 });
        foreach (double tolerance in new[] { 0, 1e-15, 1e-7, double.NaN })
            Assert.Throws<ArgumentOutOfRangeException>(() => new RefineSettings { Tolerance = tolerance });
    }

    private static BetheSolverException AssertRefused(IBetheModel model, Complex[] guess, SolverFailure reason, string words, RefineSettings? settings = null)
    {
        Complex[] original = [.. guess];
        BetheSolverException failure = Assert.Throws<BetheSolverException>(() => BetheSolver.Refine(model, guess, settings));
        Assert.Contains(words, failure.Message, StringComparison.Ordinal);
        Assert.Equal(reason, failure.Reason);
        Assert.Equal(guess.Length, failure.LastIterate.Count);
        Assert.Equal(original, guess);
        return failure;
    }

    public sealed class Interpreted() : RefineRefusalTests(Engine.Interpreted);

    public sealed class Generated() : RefineRefusalTests(Engine.Generated);
}
