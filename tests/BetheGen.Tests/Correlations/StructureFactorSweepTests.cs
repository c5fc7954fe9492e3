using MathNet.Numerics.LinearAlgebra;

namespace BetheGen.Tests.Correlations;

/// <summary>Structure factors against diagonalisation.</summary>
public class StructureFactorSweepTests
{
    public static TheoryData<int> Seeds => [.. Sweep.Seeds(48)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SmallSectorsAreWholeAndTheSearchAloneNeverHasTooMuch(int seed)
    {
        var op = (SpinOperator)(seed % 3);
        RealCase chain = RoundOrGeneric.Case(new(7000 + seed), 2, seed < 48 ? 8 : 10);
        chain = chain.Angle is null || op == SpinOperator.Z ? chain : chain with { Angle = 0 };
        Named.Check($"{chain}, {op}", () =>
        {
            StructureFactor whole = BetheSolver.StructureFactor(chain.Stock, op, new() { Target = 1 });
            Assert.Equal((SearchStop.TargetReached, null), (whole.Stop, whole.IncompleteReason));
            (int Mode, double From, double To, double Weight)[] exact = [.. Exact(chain, op)];
            Assert.Equal(exact.Sum(level => level.Weight), whole.SumRule, 1e-9);
            Assert.All(exact, level => Assert.Equal(level.Weight, Weight(whole, level), 1e-9));
            if (LineSource.Of(BetheSolver.Lowest(chain.Stock), RealChain.Hermitian(chain.Stock.Shape, chain.Stock.Parameters, out _)!, op, out _) is null)
                return;
            StructureFactor partial = BetheSolver.StructureFactor(chain.Stock, op, new() { Target = 1, MaxStates = 0 });
            Assert.All(exact, level => Assert.InRange(Weight(partial, level), 0, level.Weight + 1e-9));
            Assert.Equal(partial.Saturation * partial.SumRule, exact.Sum(level => Weight(partial, level)), 1e-9);
        });

        static double Weight(StructureFactor result, (int Mode, double From, double To, double) level) =>
            result.Lines.Where(line => line.Mode == level.Mode && line.Gap > level.From - 1e-9 && line.Gap < level.To + 1e-9).Sum(line => line.Weight);
    }

    // Where the lowest level is degenerate, only the solver's own vector says which state it is.
    private static IEnumerable<(int, double, double, double)> Exact(RealCase chain, SpinOperator op)
    {
        (SectorDiagonalisation from, SectorDiagonalisation to) = (chain.Exact, (chain with { Magnons = chain.Magnons + op.Magnons() }).Exact);
        MathNet.Numerics.LinearAlgebra.Vector<Complex> lowest = from.Restrict(BetheSolver.Lowest(chain.Stock).Vector());
        ((double[] energies, Matrix<Complex> vectors), double ground, int sites) = (to.Eigenstates(), from.Energies()[0], chain.Sites);
        for (int mode = 0; mode < (chain.Angle is null ? 1 : sites); mode++)
        {
            MathNet.Numerics.LinearAlgebra.Vector<Complex> image = chain.Angle is null ? from.Operator(op, sites - 1, to) * lowest
                : Enumerable.Range(0, sites).Select(site => Complex.FromPolarCoordinates(1 / Math.Sqrt(sites), -Math.Tau * mode * site / sites) * (from.Operator(op, site, to) * lowest)).Aggregate((a, b) => a + b);
            image = vectors.ConjugateTranspose() * (op == SpinOperator.Z ? image - (lowest.ConjugateDotProduct(image) * lowest) : image);
            foreach (int[] level in RoundOrGeneric.Levels(energies))
                yield return (mode, energies[level[0]] - ground, energies[level[^1]] - ground, level.Sum(i => ComplexMath.SquareSize(image[i])));
        }
    }
}
