using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace BetheGen.Kernels;

internal static class Widths
{
    /// <summary>The width to run at, which is never Automatic.</summary>
    public static VectorWidth Resolve(VectorWidth width) => width switch
    {
        VectorWidth.Automatic => Vector512.IsHardwareAccelerated && Avx512F.IsSupported ? VectorWidth.Wide : Vector.IsHardwareAccelerated ? VectorWidth.Narrow : VectorWidth.Scalar,
        VectorWidth.Wide when !Avx512F.IsSupported => throw new PlatformNotSupportedException("Width is Wide, but this processor has no AVX-512; leave Width at Automatic."),
        _ => width,
    };
}
