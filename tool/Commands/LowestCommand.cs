using System.CommandLine;

namespace BetheGen.Tool;

internal sealed class LowestCommand : SolverCommand
{
    public LowestCommand(Screen screen)
        : base("lowest", "The lowest states of a sector, on long chains too.", screen)
    {
        this.AddModelFlags();
        this.AddFlag("count", "K", $"How many states ({Solvers.DefaultCount})");
        AddCommonFlags($"The largest sector to solve whole, for a model that has no shorter way ({new LowestSettings().Fallback.MaxStates})");
    }

    protected override int Run(ParseResult given)
    {
        Problem problem = Problem.Of(given.ReadRequest());
        int count = given.Whole("count") ?? Solvers.DefaultCount;
        return Deliver(given, Name, Math.Max(count, 0), effort => StatesReport.Of(problem, problem.Lowest(count, effort)));
    }
}
