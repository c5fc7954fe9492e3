using BetheGen.Kernels;

namespace BetheGen.Tests;

/// <summary>The inlined sinh and exponentials against the library's. The other widths are held to the scalar's bits elsewhere.</summary>
public unsafe class HyperbolicTests
{
    [Theory]
    [InlineData(1e-200, 1e-200)]
    [InlineData(1e-6, 1e-6)]
    [InlineData(0.5, 2)]
    [InlineData(5, 30)]
    [InlineData(709, 3)]
    [InlineData(2, 2e6)]
    [InlineData(2, 1e15)]
    public void EachValueIsRightToAFewRoundings(double realRange, double imaginaryRange)
    {
        var draw = new Draw(4);
        Complex* point = stackalloc Complex[3];
        int offset = 0;
        for (int i = 0; i < 2000; i++)
        {
            Complex u = new(draw.Real(-realRange, realRange), draw.Real(-imaginaryRange, imaginaryRange));
            Hyperbolic<double, ScalarLanes>.Points(&u, &offset, 0, rational: false, (Packet<double>*)point);
            Close.Equal(ComplexMath.Sinh(u), point[0], 1e-15, $"sh {u}");
            Close.Equal(Complex.Exp(u), point[1], 1e-15, $"exp {u}");
            Close.Equal(Complex.Exp(-u), point[2], 1e-15, $"exp −{u}");
        }
    }
}
