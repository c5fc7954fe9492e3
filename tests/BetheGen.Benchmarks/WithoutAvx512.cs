using System.Diagnostics;
using System.Runtime.Intrinsics.X86;
using System.Text.Json;

namespace BetheGen.Benchmarks;

/// <summary>Times the generated kernels again in a process that has only AVX2. A narrow width alone would keep the 32 registers of AVX-512.</summary>
internal static class WithoutAvx512
{
    private const string Variable = "BETHEGEN_TIMES";

    /// <summary>The best time of each workload there; none if this processor has no AVX-512 to switch off.</summary>
    public static Dictionary<string, double> Measure()
    {
        if (!Avx512F.IsSupported)
            return [];
        string file = Path.GetTempFileName();
        var start = new ProcessStartInfo("dotnet", [typeof(Workload).Assembly.Location, "--filter", $"*.{nameof(AgainstBaseline)}.{nameof(AgainstBaseline.Generated)}*"]);
        (start.Environment["DOTNET_EnableAVX512"], start.Environment[Variable]) = ("0", file);
        using Process process = Process.Start(start)!;
        process.WaitForExit();
        string times = File.ReadAllText(file);
        File.Delete(file);
        return process.ExitCode == 0 ? JsonSerializer.Deserialize<Dictionary<string, double>>(times)! : throw new InvalidOperationException("The run without AVX-512 failed.");
    }

    /// <summary>Hands the times over and returns true, if this is that process.</summary>
    public static bool Answer(Func<string, double> best)
    {
        if (Environment.GetEnvironmentVariable(Variable) is not { } file)
            return false;
        File.WriteAllText(file, JsonSerializer.Serialize(Workloads.WithBaseline.ToDictionary(workload => workload.Name, workload => best(workload.Name))));
        return true;
    }
}
