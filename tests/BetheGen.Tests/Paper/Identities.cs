using Operator = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using State = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace BetheGen.Tests;

/// <summary>What it takes to write the paper's identities as they are printed, and to assert them.</summary>
internal static class Identities
{
    public const double Tolerance = 1e-11;

    public static Complex Sh(Complex z) => Complex.Sinh(z);

    public static Complex Ch(Complex z) => Complex.Cosh(z);

    public static Complex Coth(Complex z) => Ch(z) / Sh(z);

    public static Complex Square(Complex z) => z * z;

    public static Complex Sum<T>(IEnumerable<T> items, Func<T, Complex> term) => items.Aggregate(Complex.Zero, (sum, item) => sum + term(item));

    public static Complex Product<T>(IEnumerable<T> items, Func<T, Complex> factor) => items.Aggregate(Complex.One, (product, item) => product * factor(item));

    public static State Sum<T>(IEnumerable<T> items, Func<T, State> term) => items.Select(term).Aggregate((a, b) => a + b);

    public static Operator Sum<T>(IEnumerable<T> items, Func<T, Operator> term) => items.Select(term).Aggregate((a, b) => a + b);

    public static Complex[] Without(this Complex[] roots, params int[] left) => [.. roots.Where((_, i) => !left.Contains(i))];

    public static Operator Dense(Complex[,] entries) => Operator.Build.DenseOfArray(entries);

    public static State Ket(Complex[] amplitudes) => State.Build.DenseOfArray(amplitudes);

    public static State Vacuum(ChainShape shape) => State.Build.Dense(shape.Dimension, index => index == 0 ? 1 : 0);

    public static Operator One(int size) => Operator.Build.DenseIdentity(size);

    public static Operator Commutator(Operator a, Operator b) => (a * b) - (b * a);

    /// <summary>The 2 × 2 matrix of operators, on auxiliary space ⊗ chain.</summary>
    public static Operator Blocks(Operator a, Operator b, Operator c, Operator d) => Operator.Build.DenseOfMatrixArray(new[,] { { a, b }, { c, d } });

    public static Operator Block(this Operator matrix, int row, int column)
    {
        int size = matrix.RowCount / 2;
        return matrix.SubMatrix(row * size, size, column * size, size);
    }

    /// <summary>An operator on the listed factors of a tensor product, in the listed order, as one on the whole product.</summary>
    public static Operator On(this Operator local, int[] sizes, params int[] factors)
    {
        int Stride(int factor) => sizes.Skip(factor + 1).Aggregate(1, (a, b) => a * b);
        int total = Stride(-1);
        (int Local, int Others)[] parts = [.. Enumerable.Range(0, total).Select(index => factors.Aggregate((Local: 0, Others: index), (part, factor) =>
        {
            int digit = index / Stride(factor) % sizes[factor];
            return ((part.Local * sizes[factor]) + digit, part.Others - (digit * Stride(factor)));
        }))];
        return Operator.Build.Dense(total, total, (row, column) => parts[row].Others == parts[column].Others ? local[parts[row].Local, parts[column].Local] : 0);
    }

    /// <summary>The coefficients of z^order of a function that is analytic on a punctured disc, by Cauchy's integral.</summary>
    public static Complex[] Laurent(Func<Complex, IEnumerable<Complex>> function, int order, double radius = 0.01)
    {
        const int Points = 12;
        return [.. Sum(Enumerable.Range(0, Points).Select(k => Complex.FromPolarCoordinates(radius, 2 * Math.PI * (k + 0.25) / Points)),
            z => Ket([.. function(z)]) / (Points * Complex.Pow(z, order)))];
    }

    public static void Holds(Complex left, Complex right, string label, double tolerance = Tolerance) => Close.Equal(left, right, tolerance, label);

    public static void Holds(IEnumerable<Complex> left, IEnumerable<Complex> right, string label, double tolerance = Tolerance)
    {
        Assert.True(left.Any(value => value != 0), $"{label}: zero on both sides shows nothing");
        Close.Equal([.. left], [.. right], tolerance, label);
    }

    public static void Holds(Operator left, Operator right, string label, double tolerance = Tolerance) =>
        Holds(left.ToColumnMajorArray(), right.ToColumnMajorArray(), label, tolerance);

    public static void Commute(Operator a, Operator b, string label) => Holds(a * b, b * a, label);

    /// <summary>A misprint must miss by far more than rounding.</summary>
    public static void Fails(IEnumerable<Complex> left, IEnumerable<Complex> right, string label) =>
        Assert.False(Close.Error([.. left], [.. right]) < 1e-5, $"{label} holds as printed");
}
