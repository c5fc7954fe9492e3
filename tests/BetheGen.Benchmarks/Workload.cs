namespace BetheGen.Benchmarks;

/// <summary>The first five are the baseline's too, in its order.</summary>
public enum Kernel
{
    Equations,
    Eigenvalues,
    Coefficients,
    Transfer,
    Vector,
    OneEquation,
    OneEigenvalue,
    OneJacobian,
}

/// <summary>A kernel of a generated shape, on the baseline's inputs.</summary>
public sealed record Workload(string Name, Kernel Kernel, Func<KernelOptions, IBetheModel> Generate)
{
    public const int Batch = 4096;

    private static readonly Reflection Left = new(new(0.7, -0.2), new(0.3, 0.1)), Right = new(new(-0.4, 0.6), new(0.5, -0.3));

    public ChainShape Shape => Generate(new()).Shape;

    /// <summary>The complex multiplications that the algorithm cannot do without: no hyperbolic functions, prefactors or moves.</summary>
    public double Multiplications
    {
        get
        {
            ChainShape shape = Shape;
            int n = shape.Sites, m = shape.Magnons;

            // Four Lax operators on a pair of copies for each site; a block takes three products, or two where its diagonal entries are equal.
            double perAmplitude = shape.Spins.Sum(s => 4 * ((6 * s) - (2 * s % 2)) / ((2 * s) + 1));
            return Kernel switch
            {
                Kernel.Equations => Batch * m * 3.0 * (n + m - 1),
                Kernel.Eigenvalues => Batch * 3.0 * (n + m),
                Kernel.Coefficients => Batch * m * ((3.0 * n) + (3 << (m - 1))),
                Kernel.Transfer => perAmplitude * shape.Dimension,
                _ => perAmplitude * Enumerable.Range(0, m + 1).Sum(k => (m + 1 - Math.Max(k, 1)) * (double)new ChainShape([.. shape.Spins], k, shape.Boundary).SectorDimension),
            };
        }
    }

    public static ChainParameters Chain(int sites) => new() { Eta = new(0.21, 0.43), Inhomogeneities = Inhomogeneities(sites), Left = Left, Right = Right };

    public static GaudinParameters Gaudin(int sites) => new() { Inhomogeneities = Inhomogeneities(sites), Reflection = Left };

    public IBetheModel Interpret() => Generate(new()) switch
    {
        IGaudinModel model => new InterpretedGaudin(model.Shape, model.Parameters),
        var model => new InterpretedChain(model.Shape, ((ISpinChain)model).Parameters),
    };

    /// <summary>One call of the kernel on a model, and the array that it fills.</summary>
    public (Action Run, Complex[] Result) On(IBetheModel model)
    {
        int magnons = model.Shape.Magnons;
        Complex[] rootSets = Points(0, magnons * Batch), roots = Points(0, magnons), lambdas = Points(100, Batch);
        Complex[] state = Kernel == Kernel.Transfer ? [.. Enumerable.Range(0, model.Shape.Dimension).Select(i => new Complex(Math.Sin(0.1 * (i % 1009)), Math.Cos(0.3 * (i % 1013))))] : [];
        return Kernel switch
        {
            Kernel.Equations => Into(rootSets.Length, result => () => model.BetheEquationsBatch(rootSets, result)),
            Kernel.Eigenvalues => Into(Batch, result => () => model.EigenvalueBatch(lambdas, roots, result)),
            Kernel.Coefficients => Into(Batch << magnons, result => () => ((ISpinChain)model).CoefficientsBatch(rootSets, result)),
            Kernel.Transfer => Into(state.Length, result => () => model.ApplyTransfer(new(0.83, 0.29), state, result)),
            Kernel.Vector => Into(model.Shape.Dimension, result => () => model.BetheVector(roots, result)),
            Kernel.OneEquation => Into(magnons, result => () => model.BetheEquations(roots, result)),
            Kernel.OneEigenvalue => Into(1, result => () => result[0] = model.Eigenvalue(lambdas[0], roots)),
            _ => Into(magnons * magnons, result => () => model.Jacobian(roots, result)),
        };
    }

    public override string ToString() => Name;

    private static (Action, Complex[]) Into(int length, Func<Complex[], Action> call)
    {
        var result = new Complex[length];
        return (call(result), result);
    }

    private static Complex[] Inhomogeneities(int sites) => [.. Enumerable.Range(1, sites).Select(site => new Complex(0.03, 0.02) * site)];

    private static Complex[] Points(int first, int count) =>
        [.. Enumerable.Range(first, count).Select(i => new Complex(0.9 + (0.4 * Math.Sin(1.0 + i)), 0.7 * Math.Cos(2.0 + (1.7 * i))))];
}
