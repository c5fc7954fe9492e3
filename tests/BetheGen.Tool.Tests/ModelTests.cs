using System.Text.Json;
using MathNet.Numerics.LinearAlgebra;

namespace BetheGen.Tool.Tests;

/// <summary>Each flag means what the manual says: the files against diagonalisation of the Hamiltonian as it is written there.</summary>
public class ModelTests : Workspace
{
    private static readonly Spins Four = Spins.Halves(4), Five = Spins.Halves(5), Ones = new(1, 1, 1), Mixed = new(0.5, 1, 0.5);

    private static readonly Dictionary<string, Func<Complex[]>> Levels = new()
    {
        ["--sites 5"] = () => Five.Levels(Five.Chain(0.6), 2),
        ["--sites=5 --magnons=3 --delta=-1.7 --left=-0.3 --right=1/4"] = () => Five.Levels(Five.Chain(-1.7) + Five.Field(0, 0, 0, -0.3) + Five.Field(4, 0, 0, 0.25), 3),
        ["--sites 4 --delta 0"] = () => Four.Levels(Four.Chain(0), 2),
        ["--sites 4 --delta -1 --ring --left 0"] = () => Four.Levels(Four.Ring(-1), 2),
        ["--sites 5 --delta 1 --ring"] = () => Five.Levels(Five.Ring(1), 2),
        ["--sites 5 --ring --twist 0.7"] = () => Five.Levels(Five.Ring(0.6, 0.7), 2),
        ["--sites 4 --ring --twist pi --delta 1"] = () => Four.Levels(Four.Ring(1, Math.PI), 2),
        ["--sites 4 --left 0.2+0.9i --right -0.3i"] = () => Four.Levels(Four.Chain(0.6) + Four.Field(0, 0, 0, new(0.2, 0.9)) + Four.Field(3, 0, 0, new(0, -0.3)), 2),
        ["--sites 4 --left 0.4,0.1,0.3 --right -0.2,0.5,0.17"] = () => Four.Levels(Four.Chain(0.6) + Four.Field(0, 0.4, 0.1, 0.3) + Four.Field(3, -0.2, 0.5, 0.17), null),
        ["--sites 4 --left 0.3 --right 0.5,0,0"] = () => Four.Levels(Four.Chain(0.6) + Four.Field(0, 0, 0, 0.3) + Four.Field(3, 0.5, 0, 0), null),
        ["--sites 3 --spins 1 --delta 1 --ring"] = () => Ones.Levels((Ones.Ring(1) - Ones.Sum(3, m => Ones.Bond(m, (m + 1) % 3, 1).Power(2))) / 4, 3),
        ["--levels 0,1,2.5 --spins 1/2,1,1/2 --coupling 0.7"] = () => Mixed.Levels(
            Mixed.Sum(3, m => 2 * new[] { 0, 1, 2.5 }[m] * (((m == 1 ? 1 : 0.5) * Mixed.Z(m).Power(0)) - Mixed.Z(m))) - (0.7 * Mixed.Sum(3, Mixed.Minus) * Mixed.Sum(3, Mixed.Plus)), 2),
        ["--bath 1,0.7,0.4 --field 0.2"] = () => Four.Levels((0.2 * Four.Z(0)) + Four.Sum(3, n => new[] { 1, 0.7, 0.4 }[n] * Four.Bond(0, n + 1, 1)), 2),
    };

    public static TheoryData<string> Models => [.. Levels.Keys];

    [Theory]
    [MemberData(nameof(Models))]
    public void SpectrumAndLowestAreThoseOfTheHamiltonian(string flags)
    {
        Complex[] expected = Levels[flags]();
        JsonElement all = Json($"spectrum {flags}");
        double[] energies = Numbers(all, "energy");
        Assert.Equal(expected.Select(level => level.Real), energies, Near);
        Assert.Equal(energies.Order(), energies);
        Assert.Equal(expected.Any(level => Math.Abs(level.Imaginary) > 1e-6), all.TryGetProperty("energy_im", out _));
        if (all.TryGetProperty("energy_im", out _))
            Assert.Equal(expected.Select(level => level.Imaginary), Numbers(all, "energy_im"), Near);
        Assert.Equal(energies[..3], Numbers(Json($"lowest {flags} --count 3"), "energy"), Near);
        Assert.Equal(energies[..1], Numbers(Json($"lowest {flags}"), "energy"), Near);
        Assert.Equal(all.GetRawText(), Json($"spectrum {all.GetProperty("flags").GetString()}").GetRawText());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AGaudinRingHasTheEnergiesOfItsFirstHamiltonian(bool rational)
    {
        double[] alpha = [0.3, 0.7, 1.1, -0.4];
        Matrix<Complex> h = (0.25 * Four.Z(0)) + Four.Sum(3, n => alpha[0] - alpha[n + 1] is var gap && rational ? Four.Bond(0, n + 1, 1) / gap : Four.Bond(0, n + 1, Math.Cosh(gap)) / Math.Sinh(gap));
        JsonElement file = Json($"spectrum --gaudin {string.Join(',', alpha)} --ring --field 0.25 {(rational ? "--rational" : "")}");
        Assert.Equal(Four.Levels(h, 2).Select(level => level.Real), file.GetProperty("gaudin_energies").EnumerateArray().Select(row => row[0].GetDouble()).Order(), Near);
    }

    [Theory]
    [InlineData("--spins 1/2,1,1/2 --delta 2 --left 0.3", 0.8)]
    [InlineData("--spins 1/2,1,1/2 --gaudin 0.3,0.7,1.1 --xi 2.2 --probe 0.1", 0.1)]
    public void AModelWithNoEnergyHasTheEigenvaluesOfItsTransferMatrix(string flags, double lambda)
    {
        var shape = new ChainShape([0.5, 1, 0.5], 2, Boundary.Diagonal);
        IBetheModel model = flags.Contains("gaudin") ? new InterpretedGaudin(shape, new() { Inhomogeneities = [0.3, 0.7, 1.1], Reflection = new(2.2) })
            : new InterpretedChain(shape, ChainParameters.FromHamiltonian(2, 0.3));
        Matrix<Complex> transfer = Matrix<Complex>.Build.DenseOfArray(DenseOperator.Of(shape, (state, result) => model.ApplyTransfer(lambda, state, result)));
        JsonElement file = Json($"spectrum {flags}");
        Assert.False(file.TryGetProperty("energy", out _));
        double scale = transfer.InfinityNorm();
        Assert.Equal(Mixed.Levels(transfer, 2).Select(level => level.Real / scale), Numbers(file, "eigenvalue_re").Order().Select(value => value / scale), Near);
    }

    // A magnon above the ferromagnet has E = (N/4 − 1) Δ + cos k, and is the descendant of the ferromagnet at k = 0.
    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void EachRowHasItsOwnLabels(double twist)
    {
        JsonElement file = Json($"spectrum --sites 6 --magnons 1 --delta 1 --ring --twist {twist}");
        double[] momenta = Numbers(file, "momentum");
        Assert.Equal(momenta.Select(k => 0.5 + Math.Cos(k)), Numbers(file, "energy"), Near);
        Assert.Equal(Enumerable.Range(0, 6).Select(n => (twist + (Math.Tau * n)) / 6), momenta.Order(), Near);
        Assert.Equal(twist == 0 ? [2, 2, 2, 2, 2, 3] : null, file.TryGetProperty("total_spin", out _) ? Numbers(file, "total_spin") : null);
    }

    [Fact]
    public void TheLowestStateOfALongChainIsThatOfFreeFermions() =>
        Assert.Equal(0.5 - (0.5 / Math.Sin(Math.PI / 2 / 401)), Numbers(Json("lowest --sites 400 --delta 0"), "energy").Single(), 1e-10);

    // On the Heisenberg ring a mode has the first moment −⟨S·S⟩ (1 − cos q), times 2/3 for Sᶻ and 4/3 for S⁻.
    [Theory]
    [InlineData("z", 2.0 / 3)]
    [InlineData("minus", 4.0 / 3)]
    public void TheLinesHaveTheirFirstMoment(string op, double factor)
    {
        Spins six = Spins.Halves(6);
        double bond = six.Levels(six.Ring(1), 3)[0].Real / 6;
        JsonElement file = Json($"structure-factor --sites 6 --ring --delta 1 --operator {op} --target 0.999999999");
        (double Q, double Gap, double Weight)[] lines = [.. Numbers(file, "momentum").Zip(Numbers(file, "gap"), Numbers(file, "weight"))];
        Assert.Equal(op, file.GetProperty("operator").GetString());
        Assert.All(Enumerable.Range(1, 5).Select(mode => Math.Tau * mode / 6), q =>
            Assert.Equal(-factor * bond * (1 - Math.Cos(q)), lines.Where(line => Near(line.Q, q)).Sum(line => line.Gap * line.Weight), 1e-8));
    }

    [Fact]
    public void AnIncompleteResultIsWrittenAndExitsWithOne()
    {
        Outcome outcome = Run("structure-factor --sites 40 --ring --max-lines 5 --out ~/short.json");
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("Raise --max-lines, or lower --target", outcome.Error);
        Assert.False(Read("short.json").GetProperty("complete").GetBoolean());

        // The eigenvalues of this chain overflow, so that its states are found but not confirmed.
        outcome = Run("spectrum --sites 60 --magnons 1 --delta 1e7 --out ~/unconfirmed.json");
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("incomplete", outcome.Error);
        Assert.False(Read("unconfirmed.json").GetProperty("complete").GetBoolean());
    }

    [Fact]
    public void EmitPrintsWhatTheGeneratorWrites()
    {
        string kept = Repository.Read("samples/Inspect/Generated/BetheGen.Generator/BetheGen.Generator.ModelGenerator/TwoSites.g.cs");
        string emitted = Succeed("emit --sites 2 --magnons 2 --boundary triangular").Output;
        Assert.Equal(Kernels(kept), Kernels(emitted));
        Assert.Contains("partial class Model : global::BetheGen.ISpinChain", emitted);
        Assert.Contains("Spins = [0.5, 1.0], Magnons = 1, Boundary = Periodic", emitted = Succeed("emit --spins 0.5,1 --ring --model gaudin").Output);
        Assert.Contains("global::BetheGen.IGaudinModel", emitted);

        static string Kernels(string source) => source[source.IndexOf("namespace BetheGen.Generated", StringComparison.Ordinal)..];
    }

    private static bool Near(double a, double b) => Math.Abs(a - b) <= 1e-10;
}
