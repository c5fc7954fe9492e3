using static BetheGen.Tests.Identities;
using Operator = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace BetheGen.Tests;

/// <summary>The conventions and refusals of the dense algebra.</summary>
public class DenseAlgebraTests
{
    [Fact]
    public void SiteOneIsTheMostSignificantDigit()
    {
        var shape = new ChainShape([0.5, 1, 0.5], 0, Boundary.Diagonal);
        Operator local = Operator.Build.Dense(3, 3, (row, column) => new(row + 1, column));
        Holds(One(2).KroneckerProduct(local).KroneckerProduct(One(2)), Dense(DenseOperator.OnSite(shape, 1, local.ToArray())), "site 2");
        Operator raise = Dense(new Complex[,] { { 0, 1 }, { 0, 0 } });
        Holds(raise.KroneckerProduct(One(6)), Dense(DenseOperator.OnSite(shape, 0, raise.ToArray())), "site 1");
    }

    [Fact]
    public void ColumnsAreTheImagesOfBasisStates()
    {
        (PaperChain c, Complex lambda, _) = PaperChain.Random(1, 0, Boundary.General);
        Complex[] state = new Draw(1).Numbers(c.Shape.Dimension);
        Holds(c.With(0).Transfer(lambda, state), c.Transfer(lambda) * Ket(state), "t");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheLaxOperatorsOfARationalChainBuildItsMonodromy(bool staggered)
    {
        (PaperChain generic, Complex lambda, _) = PaperChain.Random(2, 0, Boundary.Periodic);
        PaperChain c = generic.With(generic.Parameters with { Rational = true, Staggered = staggered });
        Holds(c.Monodromy(lambda), c.T(lambda), "T");
        Holds(3.75 * One(4), Dense(c.Algebra.Casimir(2)), "s(s + 1)");
        Assert.Equal(staggered ? -1 : 1, c.Algebra.SpinPlus(1)[0, 1]);
    }

    [Fact]
    public void TheDeterminantIsFiniteAtZero()
    {
        PaperChain c = PaperChain.Random(3, 0).Chain;
        Holds(Laurent(z => c.Determinant(z).Enumerate(), 0), c.Determinant(0).Enumerate(), "λ = 0");
    }

    [Theory]
    [InlineData(13, "8192 basis states")]
    [InlineData(1000, "too many basis states")]
    public void ALongChainHasLocalMatricesOnly(int sites, string words)
    {
        var chain = new InterpretedChain(new([.. Enumerable.Repeat(0.5, sites)], 1, Boundary.Diagonal), ChainParameters.FromHamiltonian(0.5));
        var algebra = new ChainAlgebra(chain);
        Assert.Equal(16, algebra.Lax(sites - 1, 0.3).Length);
        Func<Complex[,]>[] calls =
        [
            () => algebra.Monodromy(MonodromyEntry.B, 0.3), () => algebra.DHat(0.3), () => algebra.SklyaninDeterminant(0.3),
            () => DenseOperator.Transfer(chain, 0.3), () => DenseOperator.OnSite(chain.Shape, 0, algebra.SpinZ(0)),
        ];
        Assert.All(calls, call => Assert.Contains($"{words}, past the limit of 4096", Assert.Throws<NotSupportedException>(call).Message, StringComparison.Ordinal));
    }

    [Fact]
    public void MembersThatABoundaryLacksSaySo()
    {
        ChainAlgebra ring = PaperChain.Random(1, 0, Boundary.Periodic).Chain.Algebra, general = PaperChain.Random(1, 0, Boundary.General).Chain.Algebra;
        foreach (Func<Complex, Complex[,]> member in new[] { ring.KMinus, ring.KPlus, ring.DHat, ring.SklyaninDeterminant })
            Assert.StartsWith("A Periodic chain has no", Assert.Throws<NotSupportedException>(() => member(0.3)).Message, StringComparison.Ordinal);
        foreach (Func<Complex, Complex> member in new[] { general.Alpha, general.DeltaHat })
            Assert.Contains("no reference state", Assert.Throws<NotSupportedException>(() => member(0.3)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void BadArguments()
    {
        PaperChain c = PaperChain.Random(1, 0).Chain;
        Func<int, Complex[,]>[] members =
            [c.Algebra.SpinZ, c.Algebra.SpinPlus, c.Algebra.SpinMinus, c.Algebra.Casimir, site => c.Algebra.Lax(site, 1), site => DenseOperator.OnSite(c.Shape, site, new Complex[2, 2])];
        foreach (Func<int, Complex[,]> member in members)
            Assert.All([-1, 3], (int site) => Assert.Throws<ArgumentOutOfRangeException>(nameof(site), () => member(site)));
        Assert.StartsWith("local is 3 × 2; give 3 × 3", Assert.Throws<ArgumentException>(() => DenseOperator.OnSite(c.Shape, 0, new Complex[3, 2])).Message, StringComparison.Ordinal);
        Assert.Throws<ArgumentOutOfRangeException>("entry", () => c.Algebra.Monodromy((MonodromyEntry)4, 1));
        Assert.Throws<ArgumentNullException>("chain", () => new ChainAlgebra(null!));
        Assert.Throws<ArgumentNullException>("model", () => DenseOperator.Transfer(null!, 1));
        Assert.Throws<ArgumentNullException>("shape", () => DenseOperator.Of(null!, (_, _) => { }));
        Assert.Throws<ArgumentNullException>("apply", () => DenseOperator.Of(c.Shape, null!));
        Assert.Throws<ArgumentNullException>("local", () => DenseOperator.OnSite(c.Shape, 0, null!));
    }
}
