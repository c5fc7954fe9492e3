using System.Diagnostics;
using System.Runtime.InteropServices;

namespace BetheGen.Benchmarks;

/// <summary>One workload on the C++ baseline, which g++ compiles for this machine on first use.</summary>
internal sealed unsafe class NativeBaseline : IDisposable
{
    private static readonly Lazy<nint> Library = new(Compile);

    private readonly delegate* unmanaged<nint, void> run = (delegate* unmanaged<nint, void>)Export("run");
    private readonly nint job;
    private readonly int length;

    public NativeBaseline(Workload workload, int resultLength)
    {
        ChainShape shape = workload.Shape;
        length = resultLength;
        fixed (int* twiceSpins = shape.TwiceSpins)
            job = ((delegate* unmanaged<Kernel, int*, int, int, int, nint>)Export("create"))(workload.Kernel, twiceSpins, shape.Sites, shape.Magnons, length);
    }

    public ReadOnlySpan<Complex> Result => new(((delegate* unmanaged<nint, Complex*>)Export("result"))(job), length);

    public void Run() => run(job);

    public void Dispose() => ((delegate* unmanaged<nint, void>)Export("destroy"))(job);

    private static nint Export(string name) => NativeLibrary.GetExport(Library.Value, name);

    // Linked apart from -ffast-math, which would make the library flush subnormal numbers for the whole process.
    private static nint Compile()
    {
        string folder = Path.Combine(AppContext.BaseDirectory, "Baseline");
        foreach (string arguments in new[] { "-std=c++17 -O3 -march=native -ffast-math -fPIC -fno-semantic-interposition -Wno-return-type -c exports.cpp", "-shared exports.o -o baseline.so" })
        {
            using Process compiler = Process.Start(new ProcessStartInfo("g++", arguments) { WorkingDirectory = folder })!;
            compiler.WaitForExit();
            if (compiler.ExitCode != 0)
                throw new InvalidOperationException($"g++ {arguments} failed.");
        }

        return NativeLibrary.Load(Path.Combine(folder, "baseline.so"));
    }
}
