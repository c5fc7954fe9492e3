namespace BetheGen.Tests;

/// <summary>Takes each report on the thread that makes it.</summary>
internal sealed class Immediate(Action<double> report) : IProgress<double>
{
    public void Report(double value) => report(value);
}
