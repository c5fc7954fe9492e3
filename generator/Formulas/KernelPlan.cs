using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Formulas;

/// <summary>Every kernel that a shape needs, as graphs, sorted by the classes that they go into.</summary>
internal sealed class KernelPlan
{
    private readonly List<Graph> inLanes = [], inComplex = [];
    private readonly Model model;

    public KernelPlan(ShapeSpec shape)
    {
        model = new(shape);
        var geometry = new SweepGeometry(shape);
        OuterSites = geometry.OuterSites;
        if (shape.IsGaudin)
            AddGaudin(geometry);
        else
            AddChain(geometry);
    }

    /// <summary>The kernels that are printed at every vector width.</summary>
    public IReadOnlyList<Graph> InLanes => inLanes;

    /// <summary>The careful kernels: twins of those in lanes, for items that leave the range of a double, and those that run once for a call.</summary>
    public IReadOnlyList<Graph> InComplex => inComplex;

    public IReadOnlyList<ConstantPool.Field> Constants => model.Constants.Fields;

    public int OuterSites { get; }

    private void AddChain(SweepGeometry geometry)
    {
        ShapeSpec shape = model.Shape;
        var chain = new ChainFormulas(model);
        if (shape.HasAnsatz)
            AddAnsatz(chain);
        if (shape.HasCoefficients)
        {
            var coefficients = new CoefficientFormulas(model, chain);
            AddTwins(coefficients.FirstOrder);
            inLanes.Add(coefficients.HigherOrders());
            inComplex.AddRange([coefficients.RootWeights(), coefficients.PairWeights()]);
        }

        if (!shape.HasStates)
            return;
        var gates = new LaxGates(model, geometry);
        var weights = new LaxWeightFormulas(model, gates);
        inLanes.AddRange(gates.All());
        inComplex.AddRange(weights.All());
        if (shape is { Boundary: BoundaryKind.Triangular, Magnons: > 0 })
            inComplex.Add(weights.Dressing());
    }

    private void AddGaudin(SweepGeometry geometry)
    {
        var gaudin = new GaudinFormulas(model);
        AddAnsatz(gaudin);
        inComplex.Add(gaudin.Energy());
        if (!model.Shape.HasStates)
            return;
        var gates = new GaudinGates(model, geometry, gaudin);
        inLanes.AddRange(gates.All());
        inComplex.AddRange([gates.LaxWeights(), gates.CreationWeights()]);
    }

    private void AddAnsatz(IBetheFormulas formulas)
    {
        inLanes.Add(Key());
        AddTwins(formulas.Eigenvalue);
        if (model.Shape.Magnons == 0)
            return;
        AddTwins(formulas.Equation);
        inComplex.AddRange([formulas.JacobianRow(), formulas.ScaledRow()]);
        if (formulas.PathRow() is { } path)
            inLanes.Add(path);
    }

    private void AddTwins(Func<bool, Graph> kernel)
    {
        inLanes.Add(kernel(false));
        inComplex.Add(kernel(true));
    }

    private Graph Key()
    {
        var graph = new Graph(Signatures.Key, model.Shape.IsRing
            ? "The key of a site or a root: w± = e^∓u sh u, so that w±(u) − w±(v) = e^∓(u+v) sh(u − v)."
            : "The key of a site or a root: y = sh²u, so that y(u) − y(v) = sh(u − v) sh(u + v).", isCareful: false);
        Expr[] key = Point.Parameter(model, graph).Key;
        SpanMemory result = graph.Output("result", key.Length);
        for (int i = 0; i < key.Length; i++)
            result[i] = key[i];
        return graph;
    }
}
