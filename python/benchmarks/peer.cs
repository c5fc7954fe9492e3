#:project ../../runtime/BetheGen.csproj
#:property PublishAot=false
// The C# side of speed.py: it does each job that a line names, on stock kernels, and answers with the seconds.
using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using BetheGen;

while (Console.ReadLine()?.Split(' ') is [string job, string sites, string sets, string repeats])
{
    var shape = new ChainShape([.. Enumerable.Repeat(0.5, Parse(sites))], Parse(sites) / 2, Boundary.Diagonal);
    ISpinChain chain = shape.Create(ChainParameters.FromHamiltonian(0.6, 0.3, 0.17));
    var random = new Random(1);
    Complex[] roots = [.. Enumerable.Range(0, Parse(sets) * shape.Magnons).Select(_ => new Complex(random.NextDouble(), random.NextDouble()))];
    var result = new Complex[roots.Length];
    double best = double.PositiveInfinity;
    for (int repeat = 0; repeat < Parse(repeats); repeat++)
    {
        long start = Stopwatch.GetTimestamp();
        if (job == "spectrum")
            BetheSolver.FindAll(chain);
        else
            chain.BetheEquationsBatch(roots, result);
        best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    Console.WriteLine(best.ToString(CultureInfo.InvariantCulture));
}

static int Parse(string text) => int.Parse(text, CultureInfo.InvariantCulture);
