using BetheGen.Generator.Graphs;
using BetheGen.Generator.Parsing;

namespace BetheGen.Generator.Formulas;

/// <summary>Every kernel that a shape needs, as graphs, sorted by the classes that they go into.</summary>
internal sealed class KernelPlan
{
    private readonly List<Graph> everyWidth = [], scalarOnly = [], careful = [];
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

    public IReadOnlyList<Graph> EveryWidth => everyWidth;

    public IReadOnlyList<Graph> ScalarOnly => scalarOnly;

    /// <summary>Slower twins of kernels in <see cref="EveryWidth"/>, for the items on which those leave the range of a double.</summary>
    public IReadOnlyList<Graph> Careful => careful;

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
            everyWidth.Add(coefficients.HigherOrders());
            scalarOnly.AddRange([coefficients.RootWeights(), coefficients.PairWeights()]);
        }

        if (!shape.HasStates)
            return;
        var gates = new LaxGates(model, geometry);
        var weights = new LaxWeightFormulas(model, gates);
        everyWidth.AddRange(gates.All());
        scalarOnly.AddRange(weights.All());
        if (shape is { Boundary: BoundaryKind.Triangular, Magnons: > 0 })
            scalarOnly.Add(weights.Dressing());
    }

    private void AddGaudin(SweepGeometry geometry)
    {
        var gaudin = new GaudinFormulas(model);
        AddAnsatz(gaudin);
        scalarOnly.Add(gaudin.Energy());
        if (!model.Shape.HasStates)
            return;
        var gates = new GaudinGates(model, geometry, gaudin);
        everyWidth.AddRange(gates.All());
        scalarOnly.AddRange([gates.LaxWeights(), gates.CreationWeights()]);
    }

    private void AddAnsatz(IBetheFormulas formulas)
    {
        everyWidth.Add(Key());
        AddTwins(formulas.Eigenvalue);
        if (model.Shape.Magnons == 0)
            return;
        AddTwins(formulas.Equation);
        scalarOnly.AddRange([formulas.JacobianRow(), formulas.ScaledRow()]);
    }

    private void AddTwins(Func<bool, Graph> kernel)
    {
        everyWidth.Add(kernel(false));
        careful.Add(kernel(true));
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
