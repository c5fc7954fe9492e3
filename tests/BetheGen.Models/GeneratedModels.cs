namespace BetheGen.Tests;

/// <summary>The shapes that the tests have generated code for. Between them they cross every budget of the generator.</summary>
public static partial class GeneratedModels
{
    private static readonly Dictionary<ChainShape, Func<ChainParameters, KernelOptions, IMonodromy>> Chains = [];
    private static readonly Dictionary<ChainShape, Func<GaudinParameters, KernelOptions, IGaudinModel>> Gaudins = [];

    static GeneratedModels()
    {
        foreach (Type type in typeof(GeneratedModels).GetNestedTypes())
        {
            ModelAttribute declared = type.GetCustomAttributes(false).OfType<ModelAttribute>().Single();
            var shape = new ChainShape(declared.Sites > 0 ? [.. Enumerable.Repeat(declared.Spin, declared.Sites)] : declared.Spins, declared.Magnons, declared.Boundary);
            if (declared is GaudinModelAttribute)
                Gaudins.Add(shape, (parameters, options) => (IGaudinModel)Create(type, parameters, options));
            else
                Chains.Add(shape, (parameters, options) => (IMonodromy)Create(type, parameters, options));
        }
    }

    public static IEnumerable<ChainShape> ChainShapes => Chains.Keys;

    public static IEnumerable<ChainShape> GaudinShapes => Gaudins.Keys;

    /// <summary>The widths that this processor can run.</summary>
    public static VectorWidth[] Widths { get; } =
        System.Runtime.Intrinsics.X86.Avx512F.IsSupported ? [VectorWidth.Scalar, VectorWidth.Narrow, VectorWidth.Wide] : [VectorWidth.Scalar, VectorWidth.Narrow];

    public static IMonodromy Chain(ChainShape shape, ChainParameters parameters, KernelOptions? options = null) => Chains[shape](parameters, options ?? new());

    public static IGaudinModel Gaudin(ChainShape shape, GaudinParameters parameters, KernelOptions? options = null) => Gaudins[shape](parameters, options ?? new());

    private static object Create(Type type, object parameters, KernelOptions options) =>
        type.GetConstructor([parameters.GetType(), typeof(KernelOptions)])!.Invoke(System.Reflection.BindingFlags.DoNotWrapExceptions, null, [parameters, options], null);

    // The shapes of the reference cases.
    [SpinChain(Sites = 1, Spin = 0.5, Magnons = 1, Boundary = Boundary.Triangular)]
    public sealed partial class OneSite;

    [SpinChain(Spins = [0.5, 1], Magnons = 0, Boundary = Boundary.Triangular)]
    public sealed partial class NoMagnons;

    [SpinChain(Spins = [0.5, 1, 1.5], Magnons = 3, Boundary = Boundary.Triangular)]
    public sealed partial class MixedSpins;

    [SpinChain(Spins = [1, 0.5, 1, 0.5], Magnons = 5, Boundary = Boundary.Triangular)]
    public sealed partial class FiveMagnons;

    [SpinChain(Sites = 3, Spin = 0.5, Magnons = 3, Boundary = Boundary.Triangular)]
    public sealed partial class EverySpinFlipped;

    [SpinChain(Sites = 7, Spin = 0.5, Magnons = 3, Boundary = Boundary.Triangular)]
    public sealed partial class Homogeneous;

    [SpinChain(Sites = 3, Spin = 1, Magnons = 2, Boundary = Boundary.Diagonal)]
    public sealed partial class Diagonal;

    [SpinChain(Sites = 4, Spin = 0.5, Magnons = 3, Boundary = Boundary.Triangular)]
    public sealed partial class FreeFermionPoint;

    [SpinChain(Sites = 5, Spin = 0.5, Magnons = 4, Boundary = Boundary.Triangular)]
    public sealed partial class ThirdRootOfUnity;

    [SpinChain(Spins = [0.5, 1, 0.5], Magnons = 2, Boundary = Boundary.Triangular)]
    public sealed partial class EverythingSmall;

    [SpinChain(Sites = 14, Spin = 0.5, Magnons = 4, Boundary = Boundary.Triangular)]
    public sealed partial class OneRootFarOut;

    [SpinChain(Sites = 16, Spin = 0.5, Magnons = 8, Boundary = Boundary.Triangular)]
    public sealed partial class EightMagnons;

    [SpinChain(Sites = 400, Spin = 0.5, Magnons = 100, Boundary = Boundary.Diagonal)]
    public sealed partial class LongChain;

    [SpinChain(Spins = [1, 0.5], Magnons = 2, Boundary = Boundary.Triangular)]
    public sealed partial class TildeTwoMagnons;

    [SpinChain(Spins = [0.5, 1, 1], Magnons = 3, Boundary = Boundary.Triangular)]
    public sealed partial class TildeThreeMagnons;

    [SpinChain(Spins = [1, 1.5, 0.5], Magnons = 5, Boundary = Boundary.Triangular)]
    public sealed partial class TildeFiveMagnons;

    [SpinChain(Spins = [0.5, 1, 0.5], Magnons = 0, Boundary = Boundary.General)]
    public sealed partial class GeneralBoundaries;

    [GaudinModel(Sites = 1, Spin = 1, Magnons = 1, Boundary = Boundary.Triangular)]
    public sealed partial class GaudinOneSite;

    [GaudinModel(Spins = [0.5, 1, 1.5], Magnons = 3, Boundary = Boundary.Triangular)]
    public sealed partial class GaudinMixedSpins;

    [GaudinModel(Sites = 5, Spin = 0.5, Magnons = 2, Boundary = Boundary.Diagonal)]
    public sealed partial class GaudinDiagonal;

    [GaudinModel(Sites = 60, Spin = 0.5, Magnons = 20, Boundary = Boundary.Triangular)]
    public sealed partial class GaudinManySites;

    [SpinChain(Spins = [0.5, 1, 0.5], Magnons = 3, Boundary = Boundary.Triangular)]
    public sealed partial class RationalTriangular;

    [SpinChain(Spins = [1, 0.5, 1.5], Magnons = 3, Boundary = Boundary.Periodic)]
    public sealed partial class PeriodicTwisted;

    [SpinChain(Sites = 6, Spin = 0.5, Magnons = 3, Boundary = Boundary.Periodic)]
    public sealed partial class PeriodicRational;

    // Further shapes.
    [SpinChain(Sites = 20, Boundary = Boundary.Triangular)]
    public sealed partial class TwentySites;

    [SpinChain(Spins = [4.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 4.5], Boundary = Boundary.General)]
    public sealed partial class FoldedEnds;

    [SpinChain(Spins = [1, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 1], Boundary = Boundary.Periodic)]
    public sealed partial class FoldedRing;

    [SpinChain(Sites = 11, Spin = 1, Boundary = Boundary.General)]
    public sealed partial class Sliced;

    [GaudinModel(Sites = 17)]
    public sealed partial class GaudinSliced;

    [SpinChain(Spins = [4, 3.5], Magnons = 6, Boundary = Boundary.Triangular)]
    public sealed partial class SpinFour;

    [SpinChain(Spins = [0.5, 6, 1], Magnons = 2, Boundary = Boundary.Triangular)]
    public sealed partial class SpinSix;

    [SpinChain(Spins = [2.5, 0.5, 2, 1, 1.5], Magnons = 3, Boundary = Boundary.Diagonal)]
    public sealed partial class ManySpins;

    [SpinChain(Sites = 13, Spin = 0.5, Magnons = 7, Boundary = Boundary.Triangular)]
    public sealed partial class ThirteenSites;

    [SpinChain(Spins = [0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 1, 1, 1, 1, 1, 1, 1, 1, 1], Magnons = 12, Boundary = Boundary.Triangular)]
    public sealed partial class TwelveMagnons;

    [SpinChain(Spins = [0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1], Magnons = 9, Boundary = Boundary.Periodic)]
    public sealed partial class LongRing;

    [SpinChain(Spins = [5, 0.5, 2, 1, 1.5], Magnons = 2, Boundary = Boundary.Periodic)]
    public sealed partial class RingOfManySpins;

    [SpinChain(Sites = 1, Spin = 1.5, Magnons = 2, Boundary = Boundary.Periodic)]
    public sealed partial class OneSiteRing;

    [SpinChain(Spins = [2, 0.5, 1.5, 1], Magnons = 2, Boundary = Boundary.General)]
    public sealed partial class GeneralSpinTwo;

    [GaudinModel(Spins = [1, 0.5], Magnons = 0, Boundary = Boundary.Triangular)]
    public sealed partial class GaudinNoMagnons;

    [GaudinModel(Spins = [3, 0.5, 2, 1, 1.5], Magnons = 4, Boundary = Boundary.Triangular)]
    public sealed partial class GaudinManySpins;

    [GaudinModel(Sites = 7, Spin = 1, Magnons = 5, Boundary = Boundary.Diagonal)]
    public sealed partial class GaudinSpinOne;

    [GaudinModel(Spins = [1.5, 0.5, 1, 0.5], Magnons = 5)]
    public sealed partial class GaudinAboveHalfFilling;

    [GaudinModel(Spins = [0.5, 1, 1.5], Magnons = 3, Boundary = Boundary.Periodic)]
    public sealed partial class GaudinRing;

    [GaudinModel(Sites = 1, Spin = 2.5, Magnons = 1, Boundary = Boundary.Periodic)]
    public sealed partial class GaudinRingOneSite;

    [GaudinModel(Sites = 60, Magnons = 20, Boundary = Boundary.Periodic)]
    public sealed partial class GaudinRingManySites;

    [SpinChain(Sites = 40, Magnons = 4, Boundary = Boundary.Periodic)]
    public sealed partial class RingOfFourMagnons;

    [SpinChain(Sites = 40, Magnons = 5, Boundary = Boundary.Periodic)]
    public sealed partial class RingOfFiveMagnons;
}
