namespace BetheGen;

/// <summary>A value with its derivative by one variable, so that the interpreter's Jacobians follow from its formulas.</summary>
internal readonly record struct Dual(Complex Value, Complex Slope = default)
{
    public static implicit operator Dual(Complex value) => new(value);

    public static implicit operator Dual(double value) => new(value);

    public static Dual operator +(Dual a, Dual b) => new(a.Value + b.Value, a.Slope + b.Slope);

    public static Dual operator -(Dual a, Dual b) => new(a.Value - b.Value, a.Slope - b.Slope);

    public static Dual operator -(Dual a) => new(-a.Value, -a.Slope);

    public static Dual operator *(Dual a, Dual b) => new(a.Value * b.Value, (a.Slope * b.Value) + (a.Value * b.Slope));

    public static Dual operator /(Dual a, Dual b)
    {
        Complex quotient = a.Value / b.Value;
        return new(quotient, a.Slope == 0 && b.Slope == 0 ? 0 : (a.Slope - (quotient * b.Slope)) / b.Value);
    }

    public static Dual Variable(Complex value) => new(value, 1);

    public static Dual Sinh(Dual z) => new(ComplexMath.Sinh(z.Value), z.Slope == 0 ? 0 : z.Slope * ComplexMath.Cosh(z.Value));

    public static Dual Exp(Dual z) => Complex.Exp(z.Value) * new Dual(1, z.Slope);

    /// <summary>The principal logarithm of e^logarithm · factor.</summary>
    public static Dual AddLog(Dual logarithm, Dual factor)
    {
        Complex sum = logarithm.Value + Complex.Log(factor.Value);
        return new(new(sum.Real, Math.IEEERemainder(sum.Imaginary, 2 * Math.PI)), logarithm.Slope + (factor.Slope / factor.Value));
    }
}
