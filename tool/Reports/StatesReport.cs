namespace BetheGen.Tool;

/// <summary>A spectrum, or the lowest states.</summary>
internal sealed class StatesReport : Report
{
    private readonly Spectrum? spectrum;

    private StatesReport(Problem problem, IEnumerable<BetheState> states, Spectrum? spectrum)
        : base(problem) => (States, this.spectrum) = (new(problem, states), spectrum);

    public StateColumns States { get; }

    public int Count => States.States.Length;

    public override string Command => spectrum is null ? "lowest" : "spectrum";

    public override bool IsComplete => spectrum?.IsComplete ?? true;

    public override string Certificate => spectrum switch
    {
        null => $"{(Count == 1 ? "The lowest state" : $"The lowest {Count} states")}; the residual of the Bethe equations is at most {States.Residual.Max():0.#e+0}.",
        { IsComplete: true, ExpectedCount: 1 } => "Complete: there is one state, and its eigenvalue is the trace.",
        { IsComplete: true } => $"Complete: all {Count} states, none twice, and their eigenvalues add up to the trace.",
        _ => $"{Count} of {spectrum.ExpectedCount} states. {spectrum.IncompleteReason}",
    };

    public override IEnumerable<Field> Columns => new[]
    {
        Numbers("energy", States.Energy, isMatrix: false),
        States.Momentum is { } momentum ? Field.List("momentum", momentum) : null,
        States.TotalSpin is { } spin ? Field.List("total_spin", spin) : null,
        Numbers("eigenvalue", States.Eigenvalue, isMatrix: false),
        Numbers("gaudin_energies", States.GaudinEnergies, isMatrix: true),
        Numbers("roots", States.Roots, isMatrix: true),
        Field.List("regular", States.Regular),
        Field.List("reversed", States.Reversed),
        Field.List("residual", States.Residual),
    }.OfType<Field>();

    protected override IEnumerable<(string Option, double Value)> Selection =>
        new (string Option, double? Value)[] { ("mode", Labels?.Mode), ("total-spin", Labels?.TotalSpin) }.Where(flag => flag.Value is not null).Select(flag => (flag.Option, flag.Value!.Value));

    protected override IEnumerable<Field> OwnFacts => new[]
    {
        Field.One("roots_convention", Problem.Eta is null ? "The roots are μ." : "The roots are μ; the usual rapidity is μ + η/2."),
        States.Probe is { } lambda ? Field.One("probe", lambda) : null,
        Field.One("expected_count", spectrum?.ExpectedCount ?? Count),
    }.OfType<Field>();

    private BlockLabels? Labels { get; init; }

    public static StatesReport Of(Problem problem, Spectrum spectrum, BlockLabels? labels = null) => new(problem, spectrum.States, spectrum) { Labels = labels };

    public static StatesReport Of(Problem problem, IReadOnlyList<BetheState> lowest) => new(problem, lowest, null);

    private Field? Numbers(string name, NumberColumn? column, bool isMatrix) =>
        column is null ? null : new(name, column.IsReal ? column.RealParts() : column.Values, isMatrix ? [Count, column.Width] : [Count]);
}
