namespace BetheGen.Tool;

/// <summary>A structure factor.</summary>
/// <param name="problem">The chain.</param>
/// <param name="op">The operator.</param>
/// <param name="target">The share of the sum rule that was asked for.</param>
/// <param name="result">The lines.</param>
/// <param name="width">How wide a picture draws them, if the user has said.</param>
internal sealed class LinesReport(Problem problem, SpinOperator op, double target, StructureFactor result, double? width) : Report(problem)
{
    public StructureFactor Result => result;

    public double? Width => width;

    public string Operator => op.ToString().ToLowerInvariant();

    public override string Command => "structure-factor";

    public override bool IsComplete => result.Stop == SearchStop.TargetReached;

    public override string Certificate => result.IncompleteReason is { } reason ? Flags.InWords(reason) : $"{result.Lines.Count} lines hold {result.Saturation:F6} of the sum rule.";

    public override IEnumerable<Field> Columns =>
        [Column("mode", line => line.Mode), Column("momentum", Momentum), Column("gap", line => line.Gap), Column("weight", line => line.Weight)];

    protected override IEnumerable<Field> OwnFacts =>
        [Field.One("operator", Operator), Field.One("target", target), Field.One("sum_rule", result.SumRule), Field.One("saturation", result.Saturation)];

    public double Momentum(SpectralLine line) => Math.Tau * line.Mode / result.Static.Count;

    private Field Column<T>(string name, Func<SpectralLine, T> value) => Field.List(name, result.Lines.Select(value).ToArray());
}
