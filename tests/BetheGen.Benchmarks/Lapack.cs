using System.Runtime.InteropServices;

namespace BetheGen.Benchmarks;

/// <summary>Dense Hermitian eigenvalues from OpenBLAS, on all cores. BETHEGEN_OPENBLAS names the library, if it is not the system's.</summary>
internal static unsafe class Lapack
{
    private const int ColumnMajor = 102;

    private static readonly nint Library = NativeLibrary.Load(Environment.GetEnvironmentVariable("BETHEGEN_OPENBLAS") ?? "libopenblas.so.0");

    public static string? Version => Marshal.PtrToStringAnsi(((delegate* unmanaged<nint>)NativeLibrary.GetExport(Library, "openblas_get_config"))());

    /// <summary>Runs a routine with the arguments of dsyevd, without vectors, on the lower triangle of a matrix, which it overwrites.</summary>
    public static double[] Eigenvalues<T>(string routine, T[] matrix, int size)
        where T : unmanaged
    {
        var solve = (delegate* unmanaged<int, byte, byte, int, void*, int, double*, int>)NativeLibrary.GetExport(Library, $"LAPACKE_{routine}");
        double[] values = new double[size];
        fixed (T* entries = matrix)
        fixed (double* result = values)
            return solve(ColumnMajor, (byte)'N', (byte)'L', size, entries, size, result) == 0 ? values : throw new InvalidOperationException($"{routine} failed.");
    }
}
