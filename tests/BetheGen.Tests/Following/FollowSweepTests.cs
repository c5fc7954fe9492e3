using MathNet.Numerics.LinearAlgebra;

namespace BetheGen.Tests.Following;

/// <summary>Follow against the eigenvectors of H on a grid that is refined wherever levels change places.</summary>
public class FollowSweepTests
{
    public static TheoryData<int> Seeds => [.. Sweep.Seeds(40)];

    public static TheoryData<int> FewSeeds => [.. Sweep.Seeds(6)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EndsOnTheSameLevel(int seed)
    {
        var draw = new Draw(9000 + seed);
        int sites = draw.Integer(2, 7), magnons = draw.Integer(1, sites - 1), kind = seed % 5;
        RealCase first = Case(), other = Case();
        RealCase to = kind switch { 0 or 1 => first with { Left = other.Left }, 2 => first with { Delta = other.Delta }, 3 => other, _ => seed % 2 == 0 ? first with { Angle = other.Angle } : first with { Delta = other.Delta } };
        double[] energies = first.Exact.Energies();
        int[] simple = [.. Enumerable.Range(0, energies.Length).Where(i => energies.Count(energy => Math.Abs(energy - energies[i]) < 1e-6) == 1)];
        int start = simple.Length > 0 ? simple[draw.Integer(0, simple.Length - 1)] : 0;
        double[] points = seed % 3 == 0 ? [0, 0.5, draw.Real(0, 1), 1] : [0, 1];

        BetheState state = BetheSolver.FindAll(first.Chain.Shape.Create(first.Chain.Parameters)).States[start];
        double actual = double.NaN;
        Named.Check($"{first} to {to}, state {start}", () => actual = BetheSolver.Follow(state, s => At(s).Chain.Parameters, points)[^1].RealEnergy());

        // Where the level is not defined, because it starts degenerate or avoids another by about the limit, any level will do.
        double[] last = to.Exact.Energies();
        int? index = simple.Length > 0 ? Track(At, start) : null;
        Assert.True(Math.Abs(actual - (index is { } known ? last[known] : last.MinBy(energy => Math.Abs(energy - actual)))) < 1e-9, $"{first} to {to}, state {start}: {actual} for level {index}");

        RealCase Case() => kind < 4 ? new(sites, magnons, Value(2.5), Value(2.5), Value(2.5)) : new(sites, magnons, Value(2.5), 0, 0, Math.PI * Value(2));

        double Value(double size) => draw.Integer(0, 3) == 0 ? draw.Integer(-2, 2) / 2.0 : draw.Real(-size, size);

        RealCase At(double s) => s == 1 ? to : first with
        {
            Delta = first.Delta + (s * (to.Delta - first.Delta)),
            Left = first.Left + (s * (to.Left - first.Left)),
            Right = first.Right + (s * (to.Right - first.Right)),
            Angle = first.Angle + (s * (to.Angle - first.Angle)),
        };
    }

    // With complex parameters no levels meet, so the nearest Λ on a fine grid of spectra is the same state.
    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void AGenericPathEndsOnTheSameState(int seed)
    {
        var draw = new Draw(9500 + seed);
        var shape = new ChainShape([0.5, draw.Integer(1, 2) / 2.0, draw.Integer(1, 3) / 2.0], draw.Integer(1, 2), seed % 2 == 0 ? Boundary.Triangular : Boundary.Periodic);
        (ChainParameters first, Complex turn, Complex shift) = (draw.Chain(shape, rational: seed % 3 == 0), draw.Number(0.3), draw.Number(0.8));
        IReadOnlyList<BetheState> states = BetheSolver.FindAll(shape.Create(first)).States;
        BetheState start = states[draw.Integer(0, states.Count - 1)], expected = start;
        for (double s = 0, stride = 0.02; s < 1;)
        {
            BetheState[] nearest = [.. BetheSolver.FindAll(shape.Create(At(Math.Min(1, s + stride)))).States.OrderBy(Distance)];
            (s, stride, expected) = Distance(nearest[0]) < Distance(nearest[1]) / 5 ? (s + stride, Math.Min(0.05, 1.5 * stride), nearest[0]) : (s, stride / 3, expected);
        }

        Assert.InRange(Distance(BetheSolver.Follow(start, At, [0, 1])[1]), 0, 1e-9);

        double Distance(BetheState state) => new Complex[] { new(1.3, 0.4), new(-0.9, 1.1), new(1.1, -0.8) }.Sum(lambda => ((state.Eigenvalue(lambda) / expected.Eigenvalue(lambda)) - 1).Magnitude);

        ChainParameters At(double s) => shape.Boundary == Boundary.Periodic
            ? first with { Eta = first.Eta * (1 + (s * turn)), Twist = first.Twist * Complex.Exp(2 * s * shift) }
            : first with { Eta = first.Eta * (1 + (s * turn)), Left = first.Left with { Xi = first.Left.Xi + (s * shift) } };
    }

    // The place of a state among the levels, just before the end.
    private static int? Track(Func<double, RealCase> at, int index)
    {
        Matrix<Complex> vectors = at(0).Exact.Eigenstates().Vectors;
        for (double s = 0, stride = 0.0137, end = 1 - 1e-7; s < end;)
        {
            Matrix<Complex> next = at(Math.Min(end, s + stride)).Exact.Eigenstates().Vectors;
            double[] overlaps = [.. next.ConjugateTransposeThisAndMultiply(vectors.Column(index)).Select(Complex.Abs)];
            if (stride < 1e-6 && overlaps.Max() < 0.999)
                return null;
            if (overlaps[index] < 0.99 && stride > 1e-9)
                stride /= 4;
            else
                (s, stride, vectors, index) = (s + stride, Math.Min(0.0137, 2 * stride), next, Array.IndexOf(overlaps, overlaps.Max()));
        }

        return index;
    }
}
