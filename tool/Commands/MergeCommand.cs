using System.CommandLine;

namespace BetheGen.Tool;

internal sealed class MergeCommand : SolverCommand
{
    private readonly Argument<string[]> places = new("shares") { Description = "The folders that hold the shares, or the files themselves", Arity = ArgumentArity.ZeroOrMore };

    public MergeCommand(Screen screen)
        : base("merge", "The spectrum from the shares of spectrum --shard: it mends lost paths and checks the certificate.", screen)
    {
        Add(places);
        AddCommonFlags($"The largest sector to solve again here, if the certificate fails ({new SpectrumSettings().MaxStates})");
    }

    protected override int Run(ParseResult given) => Deliver(given, "spectrum", DefaultRows, effort =>
    {
        SpectrumSettings settings = effort.ForSpectrum(new());
        (Problem problem, SpectrumShare[] shares) = ShareSet.Read(given.GetValue(places) ?? [], settings.MaxThreads);
        return StatesReport.Of(problem, BetheSolver.Merge(problem.Model, shares, settings));
    });
}
