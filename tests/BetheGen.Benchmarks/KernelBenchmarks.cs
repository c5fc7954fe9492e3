namespace BetheGen.Benchmarks;

/// <summary>A workload on generated code and on its rivals. Each rival must give the generated code's values before it is timed.</summary>
public abstract class WorkloadBenchmarks
{
    private static readonly KernelOptions OneThread = new() { MaxThreads = 1 };

    public abstract IEnumerable<Workload> All { get; }

    [ParamsSource(nameof(All))]
    public required Workload Workload { get; set; }

    protected Action Run { get; set; } = () => throw new InvalidOperationException("The benchmark has no setup.");

    [GlobalSetup(Target = nameof(Generated))]
    public void SetUpGenerated() => Run = Workload.On(Workload.Generate(OneThread)).Run;

    [Benchmark(Baseline = true)]
    public void Generated() => Run();

    protected void Use(IBetheModel model)
    {
        (Run, Complex[] result) = Workload.On(model);
        Run();
        Check(result);
    }

    protected Complex[] Expected()
    {
        (Action run, Complex[] result) = Workload.On(Workload.Generate(OneThread));
        run();
        return result;
    }

    protected void Check(ReadOnlySpan<Complex> actual)
    {
        Complex[] expected = Expected();
        double scale = ComplexMath.Largest(expected);
        for (int i = 0; i < expected.Length; i++)
        {
            if (!((actual[i] - expected[i]).Magnitude <= 1e-8 * scale))
                throw new InvalidOperationException($"{Workload}: value {i} is {actual[i]}, where generated code gives {expected[i]}.");
        }
    }
}

public class AgainstInterpreter : WorkloadBenchmarks
{
    public override IEnumerable<Workload> All => Workloads.WithInterpreter;

    [GlobalSetup(Target = nameof(Interpreted))]
    public void SetUpInterpreted() => Use(Workload.Interpret());

    [Benchmark]
    public void Interpreted() => Run();
}

public class AgainstBaseline : AgainstInterpreter, IDisposable
{
    private NativeBaseline? native;

    public override IEnumerable<Workload> All => Workloads.WithBaseline;

    [GlobalSetup(Target = nameof(Cpp))]
    public void SetUpCpp()
    {
        native = new(Workload, Expected().Length);
        native.Run();
        Check(native.Result);
        Run = native.Run;
    }

    [GlobalSetup(Target = nameof(AllCores))]
    public void SetUpAllCores() => Use(Workload.Generate(new()));

    [Benchmark]
    public void Cpp() => Run();

    [Benchmark]
    public void AllCores() => Run();

    [GlobalCleanup]
    public void Dispose()
    {
        native?.Dispose();
        native = null;
        GC.SuppressFinalize(this);
    }
}

public class ChainLengths : WorkloadBenchmarks
{
    public override IEnumerable<Workload> All => Workloads.Lengths;
}
