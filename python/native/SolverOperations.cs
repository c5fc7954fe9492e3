using System.Text.Json.Nodes;
using BetheGen.Requests;

namespace BetheGen.Native;

/// <summary>The three solvers, with their results as arrays.</summary>
internal static class SolverOperations
{
    public static Reply Spectrum(Arguments arguments, Call call)
    {
        Problem problem = arguments.Problem();
        Spectrum spectrum = problem.Spectrum(new() { Mode = arguments.Integer("mode"), TotalSpin = arguments.Real("total_spin") }, arguments.Effort(call));
        Reply reply = States(problem, spectrum.States);
        (reply["expected_count"], reply["incomplete_reason"]) = (spectrum.ExpectedCount, Reason(spectrum.IncompleteReason));
        return reply;
    }

    public static Reply Lowest(Arguments arguments, Call call)
    {
        Problem problem = arguments.Problem();
        return States(problem, problem.Lowest(arguments.Integer("count") ?? Solvers.DefaultCount, arguments.Effort(call)));
    }

    public static Reply StructureFactor(Arguments arguments, Call call)
    {
        Problem problem = arguments.Problem();
        StructureFactor result = problem.StructureFactor(arguments.Text("operator") ?? Solvers.DefaultOperator, arguments.Effort(call));
        var reply = new Reply { Kept = result, ["saturation"] = result.Saturation, ["sum_rule"] = result.SumRule, ["incomplete_reason"] = Reason(result.IncompleteReason) };
        reply["modes"] = reply.Array(result.Lines.Select(line => (long)line.Mode).ToArray());
        reply["gaps"] = reply.Array(result.Lines.Select(line => line.Gap).ToArray());
        reply["weights"] = reply.Array(result.Lines.Select(line => line.Weight).ToArray());
        reply["static"] = reply.Array(result.Static.ToArray());
        return reply.Describing(problem);
    }

    public static Reply Broaden(Arguments arguments)
    {
        var reply = new Reply();
        double[] frequencies = arguments.Reals("frequencies") ?? throw Arguments.Missing("frequencies");
        reply["values"] = reply.Array(arguments.Kept<StructureFactor>("lines").Broaden(frequencies, arguments.Real("width") ?? throw Arguments.Missing("width")));
        return reply;
    }

    public static Reply Correlation(Arguments arguments)
    {
        var reply = new Reply();
        reply["value"] = reply.Number(arguments.Kept<StructureFactor>("lines").Correlation(arguments.Integer("distance") ?? throw Arguments.Missing("distance")));
        return reply;
    }

    private static Reply States(Problem problem, IEnumerable<BetheState> states)
    {
        var columns = new StateColumns(problem, states);
        var reply = new Reply { Kept = columns.States };
        int count = columns.States.Length;
        reply["energies"] = Column(columns.Energy, [count]);
        reply["eigenvalues"] = Column(columns.Eigenvalue, [count]);
        reply["gaudin_energies"] = Column(columns.GaudinEnergies, [count, problem.Model.Shape.Sites]);
        reply["roots"] = Column(columns.Roots, [count, columns.Roots.Width]);
        (reply["momenta"], reply["total_spins"]) = (reply.Array(columns.Momentum), reply.Array(columns.TotalSpin));
        (reply["regular"], reply["reversed"]) = (reply.Array(columns.Regular), reply.Array(columns.Reversed));
        (reply["residuals"], reply["probe"]) = (reply.Array(columns.Residual), reply.Number(columns.Probe));
        return reply.Describing(problem);

        JsonNode? Column(NumberColumn? column, int[] shape) => column is { IsReal: true } ? reply.Array(column.RealParts(), shape) : reply.Array(column?.Values, shape);
    }

    private static string? Reason(string? reason) => reason is null ? null : Failures.WithKeywords(reason);
}
