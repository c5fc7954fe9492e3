using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>Checks the arguments of each kernel before it writes anything, the same way for generated and interpreted models.</summary>
/// <param name="shape">The model's shape.</param>
/// <param name="hasTable">Whether a Bethe vector is a sum with coefficients b.</param>
internal sealed class CallChecks(ChainShape shape, bool hasTable)
{
    public int RootCount { get; } = shape.Roots;

    public string RootRule => shape.Boundary == Boundary.General ? "Σ 2s, for general ends" : "one for each magnon";

    public void Roots(ReadOnlySpan<Complex> roots) => Length(roots, RootCount, RootRule);

    /// <summary>For a kernel that takes one set of roots and gives the stated number of values.</summary>
    private void FromRoots(ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> result, long length, string what,
        [CallerArgumentExpression(nameof(result))] string name = "")
    {
        Roots(roots);
        Length(result, length, what, name);
        Apart(roots, result, nameof(roots), name);
    }

    public void Equations(ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> result) =>
        FromRoots(roots, result, RootCount, "one for each root");

    public void ScalarProduct(ReadOnlySpan<Complex> solution, ReadOnlySpan<Complex> roots)
    {
        if (shape.Boundary == Boundary.General)
            throw new NotSupportedException("With Boundary.General, 𝓒 does not annihilate Ω₊, and the scalar product has no determinant here. BetheState.Overlap takes the vectors.");
        Length(solution, DenseSize.Checked(RootCount), "one for each magnon");
        Roots(roots);
    }

    public void Jacobian(ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> result) =>
        FromRoots(roots, result, (long)RootCount * RootCount, "M × M");

    public void ScaledEquations(ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> residuals, ReadOnlySpan<Complex> jacobian)
    {
        FromRoots(roots, residuals, RootCount, "one for each root");
        FromRoots(roots, jacobian, (long)RootCount * RootCount, "M × M");
        Apart(residuals, jacobian);
    }

    public void Eigenvalues(ReadOnlySpan<Complex> lambdas, ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> result)
    {
        FromRoots(roots, result, lambdas.Length, "one for each λ");
        Apart(lambdas, result);
    }

    public void Vector(ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> result) =>
        FromRoots(roots, result, shape.Dimension, "one for each basis state");

    public void GeneralVector(ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> constants, ReadOnlySpan<Complex> result)
    {
        _ = TableLength();
        Vector(roots, result);
        Length(constants, RootCount, "C₁ to C_M");
        Apart(constants, result);
    }

    public void Coefficients(ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> result) =>
        FromRoots(roots, result, TableLength(), "one for each subset of the roots");

    public void Energies(ReadOnlySpan<Complex> roots, ReadOnlySpan<Complex> result) =>
        FromRoots(roots, result, shape.Sites, "one for each site");

    /// <summary>Returns the number of root sets. With no magnons only the result can tell it.</summary>
    public int Batch(ReadOnlySpan<Complex> rootSets, ReadOnlySpan<Complex> result, int perSet)
    {
        int magnons = RootCount, sets = magnons > 0 ? rootSets.Length / magnons : perSet * result.Length;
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
    public int TableLength()
    {
        int count = RootCount;
        if (!hasTable)
            throw new NotSupportedException($"A {shape.Boundary} chain has no coefficients b or b̃ and no general Bethe vector: they come from the triangular K⁺ of an open chain. Use BetheVector.");
        if (count > Limits.TableMagnons)
            throw new NotSupportedException($"{count} magnons have 2^{count} coefficients, past the limit of 2^{Limits.TableMagnons}. The other kernels, BetheVector among them, do not need the table.");
        return 1 << count;
    }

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
