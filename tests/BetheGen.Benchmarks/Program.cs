using System.Globalization;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using BetheGen.Benchmarks;
using Perfolizer.Horology;

if (args is ["tilted", .. var lengths])
{
    DiagonalisationRace.Tilted(lengths);
    return 0;
}

if (args is ["blocks"])
{
    DiagonalisationRace.Blocks();
    return 0;
}

// In process, since a project for each benchmark would run the generator again. Many short iterations give the minimum a chance on a noisy machine.
Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(2).WithIterationCount(12).WithIterationTime(TimeInterval.FromMilliseconds(25))
    .WithMinInvokeCount(1).WithUnrollFactor(1).WithEvaluateOverhead(false);
IConfig config = DefaultConfig.Instance.AddJob(job).AddColumn(StatisticColumn.Min).WithOptions(ConfigOptions.DisableLogFile);

// A busy spell of the machine can outlast a benchmark, so the whole set can be repeated.
int rounds = int.Parse(Environment.GetEnvironmentVariable("BETHEGEN_ROUNDS") ?? "1", CultureInfo.InvariantCulture);
Summary[] summaries = [.. Enumerable.Range(0, rounds).SelectMany(_ => BenchmarkSwitcher.FromAssembly(typeof(Workload).Assembly).Run(args, config))];
new Figures(summaries).Print();
return summaries.All(summary => !summary.HasCriticalValidationErrors && summary.Reports.All(report => report.Success)) ? 0 : 1;
