using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>Checks the arguments of each kernel before it writes anything, the same way for generated and interpreted models.</summary>
internal static class CallChecks
{
    public static void Ansatz(ChainShape shape)
    {
        if (shape.Boundary == Boundary.General)
            ThrowNoAnsatz();
    }

    public static void Roots(ChainShape shape, ReadOnlySpan<Complex> roots)
    {
        Ansatz(shape);
        Length(roots, shape.Magnons, "one for each magnon");
    }

    /// <summary>For a kernel that takes one set of roots and gives the stated number of values.</summary>
    public static void FromRoots(ChainShape shape, ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> result, int length, string what,
        [CallerArgumentExpression(nameof(result))] string name = "")
    {
        Roots(shape, roots);
        Length(result, length, what, name);
        Apart(roots, result, nameof(roots), name);
    }

    public static void Equations(ChainShape shape, ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> result) =>
        FromRoots(shape, roots, result, shape.Magnons, "one for each root");

    public static void Jacobian(ChainShape shape, ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> result) =>
        FromRoots(shape, roots, result, shape.Magnons * shape.Magnons, "M × M");

    public static void ScaledEquations(ChainShape shape, ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> residuals, ReadOnlySpan<Complex> jacobian)
    {
        FromRoots(shape, roots, residuals, shape.Magnons, "one for each root");
        FromRoots(shape, roots, jacobian, shape.Magnons * shape.Magnons, "M × M");
        Apart(residuals, jacobian);
    }

    public static void Eigenvalues(ChainShape shape, ReadOnlySpan<Complex> lambdas, ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> result)
    {
        FromRoots(shape, roots, result, lambdas.Length, "one for each λ");
        Apart(lambdas, result);
    }

    public static void Vector(ChainShape shape, ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> result) =>
        FromRoots(shape, roots, result, shape.Dimension, "one for each basis state");

    public static void GeneralVector(ChainShape shape, ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> constants, ReadOnlySpan<Complex> result)
    {
        _ = TableLength(shape);
        Vector(shape, roots, result);
        Length(constants, shape.Magnons, "C₁ to C_M");
        Apart(constants, result);
    }

    public static void Coefficients(ChainShape shape, ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> result) =>
        FromRoots(shape, roots, result, TableLength(shape), "one for each subset of the roots");

    public static void Energies(ChainShape shape, ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> result) =>
        FromRoots(shape, roots, result, shape.Sites, "one for each site");

    /// <summary>Returns the number of root sets. With no magnons only the result can tell it.</summary>
    public static int Batch(ChainShape shape, ReadOnlySpan<Complex> rootSets, ReadOnlySpan<Complex> result, int perSet)
    {
        Ansatz(shape);
        int magnons = shape.Magnons, sets = magnons > 0 ? rootSets.Length / magnons : perSet * result.Length;
        if (rootSets.Length != sets * magnons)
            throw new ArgumentException($"rootSets has {rootSets.Length} values; give whole sets of {magnons} roots, back to back.", nameof(rootSets));
        Length(result, (long)sets * perSet, "the values of every root set, back to back");
        Apart(rootSets, result);
        return sets;
    }

    public static void Operator(ChainShape shape, ReadOnlySpan<Complex> state, ReadOnlySpan<Complex> result)
    {
        Length(state, shape.Dimension, "one for each basis state");
        Length(result, shape.Dimension, "one for each basis state");
        Apart(state, result);
    }

    public static void Entry(MonodromyEntry entry)
    {
        if (entry is < MonodromyEntry.A or > MonodromyEntry.D)
            throw new ArgumentOutOfRangeException(nameof(entry), entry, "Give MonodromyEntry.A, B, C or D.");
    }

    public static void Site(ChainShape shape, int site)
    {
        if (site < 0 || site >= shape.Sites)
            throw new ArgumentOutOfRangeException(nameof(site), site, $"Sites are counted from 0; give from 0 to {shape.Sites - 1}.");
    }

    /// <summary>2^M, where the shape has coefficients.</summary>
    public static int TableLength(ChainShape shape)
    {
        Ansatz(shape);
        if (shape.Boundary == Boundary.Periodic)
            throw new NotSupportedException("A Periodic chain has no coefficients b or b̃ and no general Bethe vector: they come from the triangular K⁺ of an open chain. Use BetheVector.");
        if (shape.Magnons > Limits.TableMagnons)
            throw new NotSupportedException($"{shape.Magnons} magnons have 2^{shape.Magnons} coefficients, past the limit of 2^{Limits.TableMagnons}. The other kernels, BetheVector among them, do not need the table.");
        return 1 << shape.Magnons;
    }

    private static void ThrowNoAnsatz() => throw new NotSupportedException(
        "A chain with Boundary.General has no Bethe ansatz here: with φ ≠ 0, 𝓒 does not annihilate Ω₊, so there is no reference state. Its operators work; for the ansatz declare Boundary.Triangular.");

    private static void Length(ReadOnlySpan<Complex> values, long expected, string what, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        if (values.Length != expected)
            Throw(values.Length, expected, what, name);

        static void Throw(int actual, long expected, string what, string name) =>
            throw new ArgumentException($"{name} has {actual} values; give {expected}: {what}.", name);
    }

    private static void Apart(ReadOnlySpan<Complex> input, ReadOnlySpan<Complex> output,
        [CallerArgumentExpression(nameof(input))] string inputName = "", [CallerArgumentExpression(nameof(output))] string outputName = "")
    {
        if (input.Overlaps(output))
            Throw(inputName, outputName);

        static void Throw(string inputName, string outputName) =>
            throw new ArgumentException($"{outputName} overlaps {inputName}; give it memory of its own.", outputName);
    }
}
