using System.CommandLine;

namespace BetheGen.Tool;

internal sealed class StructureFactorCommand : SolverCommand
{
    public StructureFactorCommand(Screen screen)
        : base("structure-factor", "S(q, ω) of the lowest state of a ring, or S(ω) of an open chain's last spin.", screen)
    {
        var defaults = new StructureFactorSettings();
        this.AddChainFlags();
        this.AddFlag("operator", "z|plus|minus", $"The spin operator ({Solvers.DefaultOperator})");
        this.AddFlag("target", "share", $"Stop at this share of the sum rule ({defaults.Target})");
        this.AddFlag("max-lines", "K", $"Stop at so many lines ({defaults.MaxLines})");
        this.AddFlag("time-limit", "seconds", "Stop after this time");
        this.AddFlag("width", "σ", "The width of a line in a picture (from the spacing of the levels)");
        AddCommonFlags($"The largest sector to solve whole, if the search falls short ({defaults.MaxStates})", hasStates: false);
    }

    protected override int Run(ParseResult given)
    {
        Problem problem = Problem.Of(given.ReadRequest());
        (string op, double? width) = (given.Text("operator") ?? Solvers.DefaultOperator, given.Real("width"));
        RequestChecks.Require(width is null or (>= 1e-9 and <= 1e9), "width", "Give from 1e-9 to 1e9.");
        return Deliver(given, Name, DefaultRows, effort => new LinesReport(problem, Solvers.Operator(op), effort.ForStructureFactor().Target, problem.StructureFactor(op, effort), width));
    }
}
