using MathNet.Numerics.LinearAlgebra;

namespace BetheGen.Tests;

public sealed class DenseSolveTests
{
    // Sizes on both sides of a panel, of a tile, and of the change to the real factorisation.
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(63)]
    [InlineData(64)]
    [InlineData(72)]
    [InlineData(109)]
    public void SolutionAndDeterminantMatchMathNet(int size)
    {
        var draw = new Draw(size);
        Complex[] entries = draw.Numbers(size * size), solution = draw.Numbers(size);
        Matrix<Complex> matrix = Matrix<Complex>.Build.DenseOfRowMajor(size, size, entries);
        Complex[] values = [.. matrix * MathNet.Numerics.LinearAlgebra.Vector<Complex>.Build.Dense(solution)];
        Assert.True(LinearSystem.Solve([.. entries], values));
        Close.Equal(solution, values, 1e-11);
        Assert.Equal(Math.Log(matrix.Determinant().Magnitude), LinearSystem.LogModulus(entries, size), 1e-10);
        Close.Equal(matrix.Determinant(), Complex.Exp(LinearSystem.LogDeterminant(entries, size)), 1e-10);
    }

    [Theory]
    [InlineData(5, 0)]
    [InlineData(70, 0)]
    [InlineData(5, double.NaN)]
    [InlineData(70, double.NaN)]
    public void SingularOrNotFiniteMatrixIsReported(int size, double entry)
    {
        Complex[] entries = new Draw(size).Numbers(size * size);
        for (int i = 0; i < size; i++)
            entries[(i * size) + size - 2] = entry;
        Assert.False(LinearSystem.Solve(entries, new Draw(1).Numbers(size)));
    }

    [Fact]
    public void ScaledNumbersKeepTheirDigitsFarOutsideADoublesRange()
    {
        ScaledComplex tiny = ScaledComplex.Exp(new(-5000, 1)), huge = ScaledComplex.Exp(4000);
        Assert.Equal(0, tiny.Value);
        Close.Equal(Complex.Exp(new(0, 1)) * 3, ((tiny + tiny + tiny) * huge * ScaledComplex.Exp(1000)).Value, 1e-11);
        Close.Equal(new Complex(-2500, 0.5), tiny.Sqrt().Log, 1e-15);
        Close.Equal(1, ((huge - tiny) / huge).Value, 1e-15);
    }
}
