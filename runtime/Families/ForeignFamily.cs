using BetheGen.Kernels;

namespace BetheGen;

/// <summary>A user's own model that is neither a chain nor a Gaudin model. Its kernels are all that is known, which is enough for Refine.</summary>
internal sealed class ForeignFamily(IBetheModel model) : Family(model.Shape, default)
{
    public override CallChecks Calls { get; } = new(model.Shape, hasTable: false);

    public override bool HasMirror => Shape.Boundary != Boundary.Periodic;

    public override double Scale => 1;

    public override IReadOnlyList<Complex> Sites => [];

    public override StockKernels Stock => throw Unknown();

    public override IEnumerable<string> Faults() => [];

    public override ParameterValues Values(StockShape layout) => throw Unknown();

    public override (Complex Value, double Size) Trace(Complex lambda) => throw Unknown();

    public override Routes Routes() => throw Unknown();

    public override Complex? Energy(Complex[] roots) => null;

    private NotSupportedException Unknown() => new($"{model.GetType().Name} is neither an ISpinChain nor an IGaudinModel, so its parameters are unknown.");
}
