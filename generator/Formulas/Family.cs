using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Formulas;

/// <summary>The formulas of one kind of model, for one shape or, with none, for the stock kernels.</summary>
internal abstract class Family(ShapeSpec? shape, KeyForm keys)
{
    public Model Model { get; } = new(shape, keys);

    /// <summary>What the model is, for the head of its file.</summary>
    public abstract string Title { get; }

    /// <summary>The u of a point.</summary>
    public abstract string PointText { get; }

    /// <summary>Twice the largest spin whose gate is straight code.</summary>
    public abstract int UnrolledTwiceSpin { get; }

    /// <summary>Whether Ψ_M is a sum with coefficients b, however trivial.</summary>
    public virtual bool HasTable => false;

    /// <summary>Whether this shape has kernels for them.</summary>
    public virtual bool HasCoefficients => false;

    /// <summary>The kernels of a model. Careful ones are printed in Complex, and the others at every vector width.</summary>
    public abstract IEnumerable<Graph> Kernels();

    /// <summary>The stock kernels for what a state needs in any precision.</summary>
    public abstract IEnumerable<Graph> PreciseKernels();

    /// <summary>The stock kernels for the paths of the solvers, in lanes and in any precision.</summary>
    public abstract IEnumerable<Graph> PathKernels();

    /// <summary>Whether a kernel's factors or terms are straight code.</summary>
    public bool Unrolls(Graph graph) => !graph.IsCareful && Model.Fits(Budget.Factors);

    protected abstract Graph Eigenvalue(bool careful);

    protected abstract Graph Equation(bool careful);

    protected abstract Graph JacobianRow();

    protected abstract Graph ScaledRow();

    /// <summary>The kernels of a scalar product.</summary>
    protected virtual IEnumerable<Graph> Products() => [ProductWeights(), ProductColumn()];

    protected abstract Graph ProductWeights();

    protected abstract Graph ProductColumn();

    /// <summary>The kernels that every model with a Bethe ansatz has.</summary>
    protected IEnumerable<Graph> Ansatz() =>
    [
        Key(), Eigenvalue(careful: false), Eigenvalue(careful: true),
        .. Model.HasRoots ? new[] { Equation(careful: false), Equation(careful: true), JacobianRow(), ScaledRow() }.Concat(Products()) : [],
    ];

    protected Graph Key()
    {
        var graph = new Graph(Signatures.Key, $"The key of a site or a root: {Model.Keys.Meaning}.", isCareful: false);
        Expr[] key = Point.Parameter(Model, graph).Key;
        graph.Output("result", key.Length).Fill(key);
        return graph;
    }
}
