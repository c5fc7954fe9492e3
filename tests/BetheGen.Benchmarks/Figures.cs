using BenchmarkDotNet.Reports;

namespace BetheGen.Benchmarks;

/// <summary>Prints the tables of docs/performance.md from the best time of each benchmark. A figure that was not measured is NaN.</summary>
internal sealed class Figures(IEnumerable<Summary> summaries)
{
    // The state and the result, and the four copies between the halves of a sweep, written and read.
    private const int BytesMovedForAnAmplitude = 16 * 10;

    // Past this many amplitudes those copies leave the last cache.
    private const int LargeState = 1 << 20;

    private readonly BenchmarkReport[] reports = [.. summaries.SelectMany(summary => summary.Reports).Where(report => report.Success)];

    public void Print()
    {
        if (WithoutAvx512.Answer(workload => Best<AgainstBaseline>("Generated", workload)))
            return;
        Dictionary<string, double> avx2 = reports.Any(report => report.BenchmarkCase.Descriptor.Type == typeof(AgainstBaseline)) ? WithoutAvx512.Measure() : [];
        double multiplyAdd = Best<MachineLimits>(nameof(MachineLimits.MultiplyAdd)) / MachineLimits.MultiplyAdds;
        double moveByte = Best<MachineLimits>(nameof(MachineLimits.Copy)) / (2.0 * MachineLimits.CopiedBytes);
        if (multiplyAdd > 0)
            Console.WriteLine($"\nOne core: {2 / multiplyAdd:F0} GFlop/s of fused multiply-adds; {1 / moveByte:F0} GB/s read and written in a copy.");
        foreach ((string job, (int lines, double work)) in StructureFactors.Work)
        {
            (double one, double all) = (Best<StructureFactors>(nameof(StructureFactors.OneCore), job), Best<StructureFactors>(nameof(StructureFactors.AllCores), job));
            Console.WriteLine($"{job}: {lines:N0} lines in {one / 1e9:F2} s on one core, {100 * work * multiplyAdd / one:F1}% of the limit; {all / 1e9:F2} s on all.");
        }

        Table<AgainstBaseline>(Workloads.WithBaseline, ["times the C++", "times the interpreter", "share of the limit", "all cores", "AVX2"], (workload, time, best) =>
        {
            double arithmetic = 4 * workload.Multiplications * multiplyAdd;
            double memory = workload.Kernel == Kernel.Transfer && workload.Shape.Dimension > LargeState ? moveByte * BytesMovedForAnAmplitude * workload.Shape.Dimension : 0;
            return [$"{best("Cpp") / time:F1}", $"{best("Interpreted") / time:F0}", $"{100 * Math.Max(arithmetic, memory) / time:F0}%{(memory > arithmetic ? " (memory)" : "")}",
                $"{time / best("AllCores"):F2}", $"{100 * time / avx2.GetValueOrDefault(workload.Name, double.NaN):F0}%"];
        });
        Table<AgainstInterpreter>(Workloads.WithInterpreter, ["times the interpreter", "times the C++ for one item"], (workload, time, best) =>
        {
            string? batch = workload.Kernel switch { Kernel.OneEquation => "equations-12x6", Kernel.OneEigenvalue => "eigenvalues-12x6", _ => null };
            return [$"{best("Interpreted") / time:F0}", batch is null ? "" : $"{Best<AgainstBaseline>("Cpp", batch) / Workload.Batch / time:F2}"];
        });
        Table<ChainLengths>(Workloads.Lengths, ["ns for an amplitude and a site"], (workload, time, _) => [$"{time / workload.Shape.Dimension / workload.Shape.Sites:F2}"]);
    }

    private static string Time(double nanoseconds) => nanoseconds < 1e3 ? $"{nanoseconds:F0} ns" : nanoseconds < 1e6 ? $"{nanoseconds / 1e3:G3} µs" : $"{nanoseconds / 1e6:G3} ms";

    private void Table<T>(Workload[] workloads, string[] columns, Func<Workload, double, Func<string, double>, string[]> cells)
    {
        (Workload Workload, double Time)[] rows = [.. workloads.Select(workload => (workload, Best<T>("Generated", workload.Name))).Where(row => row.Item2 > 0)];
        if (rows.Length > 0)
            Console.WriteLine($"\n| workload | time | {string.Join(" | ", columns)} |\n|---|--:|{string.Concat(columns.Select(_ => "--:|"))}");
        foreach ((Workload workload, double time) in rows)
            Console.WriteLine($"| {workload} | {Time(time)} | {string.Join(" | ", cells(workload, time, method => Best<T>(method, workload.Name)))} |");
    }

    private double Best<T>(string method, string? workload = null) => reports
        .Where(report => report.BenchmarkCase.Descriptor.Type == typeof(T) && report.BenchmarkCase.Descriptor.WorkloadMethod.Name == method
            && (workload is null || report.BenchmarkCase.Parameters["Workload"].ToString() == workload))
        .Select(report => report.ResultStatistics!.Min).DefaultIfEmpty(double.NaN).Min();
}
