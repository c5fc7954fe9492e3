using System.CommandLine;

namespace BetheGen.Tool;

internal sealed class SpectrumCommand : SolverCommand
{
    private const int MostShares = 1_000_000;

    public SpectrumCommand(Screen screen)
        : base("spectrum", "Every state of a sector, with a certificate.", screen)
    {
        this.AddModelFlags();
        this.AddFlag("mode", "K", "Only the momentum 2 pi K/N of a ring, plus M/N of its twist");
        this.AddFlag("total-spin", "S", "Only this total spin, where it is conserved");
        this.AddFlag("shard", "i/n", "Do only share i of n, counted from 0, into the folder of --out; see merge");
        AddCommonFlags($"Refuse a larger sector, or share ({new SpectrumSettings().MaxStates})");
    }

    protected override int Run(ParseResult given)
    {
        Problem problem = Problem.Of(given.ReadRequest());
        var labels = new BlockLabels { Mode = given.Whole("mode"), TotalSpin = given.Real("total-spin") };
        if (given.Text("shard") is not { } shard)
            return Deliver(given, Name, DefaultRows, effort => StatesReport.Of(problem, problem.Spectrum(labels, effort), labels));
        return labels == new BlockLabels() ? RunShare(given, problem, shard) : throw new RefusalException("shard", "Shares are of a whole sector; leave out {mode} and {total-spin}, or this.");
    }

    private int RunShare(ParseResult given, Problem problem, string shard)
    {
        if (shard.Split('/') is not [var first, var second] || !int.TryParse(first, out int index) || !int.TryParse(second, out int count)
            || index < 0 || index >= count || count > MostShares)
            throw Flags.Unreadable("shard", shard, $"i/n, such as 0/8, with i from 0 to n - 1 and n at most {MostShares}");
        if (Paths(given) is not [var folder] || Outputs.NamesAFile(folder))
            throw new RefusalException("out", "A share needs one folder, such as {out} parts; merge then writes the files.");
        SpectrumSettings settings = EffortOf(given).ForSpectrum(new());
        var file = new ShareFile(folder, index, count, ModelFlags.Line(problem.Request));
        if (file.IsDone())
        {
            Screen.Remark($"Share {index} of {count} is already in {file.Path}.");
            return CommandLine.Done;
        }

        file.Write(Screen.WithProgress(progress => Solvers.Refusing("sites", () => BetheSolver.FindShare(problem.Model, index, count, settings with { Progress = progress }))));
        Screen.Remark($"Wrote share {index} of {count} to {file.Path}.");
        return CommandLine.Done;
    }
}
