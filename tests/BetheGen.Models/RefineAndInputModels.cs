namespace BetheGen.Tests;

/// <summary>The shapes that the tests of Refine and of bad input need beside <see cref="GeneratedModels"/>.</summary>
public static partial class RefineAndInputModels
{
    [SpinChain(Spins = [0.5, 1, 1.5], Magnons = 2, Boundary = Boundary.Diagonal)]
    public sealed partial class MixedDiagonal2;

    [SpinChain(Spins = [0.5, 1, 1.5], Magnons = 3, Boundary = Boundary.Diagonal)]
    public sealed partial class MixedDiagonal3;

    [SpinChain(Spins = [0.5, 1, 1.5], Magnons = 0, Boundary = Boundary.Triangular)]
    public sealed partial class MixedTriangular0;

    [SpinChain(Spins = [0.5, 1, 1.5], Magnons = 1, Boundary = Boundary.Triangular)]
    public sealed partial class MixedTriangular1;

    [SpinChain(Spins = [0.5, 1, 1.5], Magnons = 2, Boundary = Boundary.Triangular)]
    public sealed partial class MixedTriangular2;

    [SpinChain(Spins = [0.5, 1, 1.5], Magnons = 2, Boundary = Boundary.Periodic)]
    public sealed partial class MixedPeriodic2;

    [SpinChain(Spins = [0.5, 1, 1.5], Magnons = 3, Boundary = Boundary.Periodic)]
    public sealed partial class MixedPeriodic3;

    [SpinChain(Spins = [0.5, 1, 1.5], Magnons = 2, Boundary = Boundary.General)]
    public sealed partial class MixedGeneral2;

    [GaudinModel(Spins = [0.5, 1, 1.5], Magnons = 2, Boundary = Boundary.Diagonal)]
    public sealed partial class GaudinDiagonal2;

    [GaudinModel(Spins = [0.5, 1, 1.5], Magnons = 3, Boundary = Boundary.Diagonal)]
    public sealed partial class GaudinDiagonal3;

    [GaudinModel(Spins = [0.5, 1, 1.5], Magnons = 0, Boundary = Boundary.Triangular)]
    public sealed partial class GaudinTriangular0;

    [GaudinModel(Spins = [0.5, 1, 1.5], Magnons = 1, Boundary = Boundary.Triangular)]
    public sealed partial class GaudinTriangular1;

    [GaudinModel(Spins = [0.5, 1, 1.5], Magnons = 2, Boundary = Boundary.Triangular)]
    public sealed partial class GaudinTriangular2;

    [GaudinModel(Sites = 1, Magnons = 1)]
    public sealed partial class GaudinOneSpinHalf;

    [GaudinModel(Sites = 44, Magnons = 21, Boundary = Boundary.Triangular)]
    public sealed partial class GaudinPastTheLimits;

    [SpinChain(Sites = 44, Magnons = 21, Boundary = Boundary.Triangular)]
    public sealed partial class PastTheLimits;

    [SpinChain(Sites = 3, Magnons = 0)]
    public sealed partial class Open3By0;

    [SpinChain(Sites = 3, Magnons = 1)]
    public sealed partial class Open3By1;

    [SpinChain(Sites = 4, Magnons = 2)]
    public sealed partial class Open4By2;

    [SpinChain(Sites = 5, Magnons = 3)]
    public sealed partial class Open5By3;

    [SpinChain(Sites = 8, Magnons = 2)]
    public sealed partial class Open8By2;

    [SpinChain(Sites = 240, Magnons = 120)]
    public sealed partial class Open240By120;

    [SpinChain(Sites = 5, Magnons = 1, Boundary = Boundary.Periodic)]
    public sealed partial class Ring5By1;

    [SpinChain(Sites = 4, Magnons = 2, Boundary = Boundary.Periodic)]
    public sealed partial class Ring4By2;

    [SpinChain(Sites = 5, Magnons = 3, Boundary = Boundary.Periodic)]
    public sealed partial class Ring5By3;

    [SpinChain(Sites = 24, Magnons = 2, Boundary = Boundary.Periodic)]
    public sealed partial class Ring24By2;

    [SpinChain(Sites = 48, Magnons = 2, Boundary = Boundary.Periodic)]
    public sealed partial class Ring48By2;

    [SpinChain(Sites = 96, Magnons = 2, Boundary = Boundary.Periodic)]
    public sealed partial class Ring96By2;

    [SpinChain(Sites = 2000, Magnons = 1, Boundary = Boundary.Periodic)]
    public sealed partial class Ring2000By1;
}
