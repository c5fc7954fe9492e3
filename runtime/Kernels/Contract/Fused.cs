using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace BetheGen.Kernels;

/// <summary>For generated code: what <see cref="Vector"/> lacks.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Fused
{
    /// <summary>c − a · b. The JIT would negate a in an instruction of its own, and hold the sign in a register.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplyAddNegated(Vector<double> a, Vector<double> b, Vector<double> c) => Fma.IsSupported && Vector<double>.Count == Vector256<double>.Count
        ? Fma.MultiplyAddNegated(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector()
        : Vector.MultiplyAddEstimate(-a, b, c);
}
