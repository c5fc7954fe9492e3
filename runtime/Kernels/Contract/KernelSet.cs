using System.ComponentModel;
using System.Runtime.Intrinsics;

namespace BetheGen.Kernels;

/// <summary>For generated code: the kernels of one model.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KernelSet(ComplexKernels formulas, LaneKernels<double> scalar, LaneKernels<Vector<double>> narrow, LaneKernels<Vector512<double>> wide)
{
    /// <summary>The lanes of <see cref="Wide"/>.</summary>
    internal const int MostLanes = 8;

    internal ComplexKernels Formulas => formulas;

    internal LaneKernels<double> Scalar => scalar;

    internal LaneKernels<Vector<double>> Narrow => narrow;

    internal LaneKernels<Vector512<double>> Wide => wide;
}
