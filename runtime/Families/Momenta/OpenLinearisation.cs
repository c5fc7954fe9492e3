namespace BetheGen;

/// <summary>
/// An open chain's equations, linearised at the present roots. The real momenta are eliminated with one real factorisation,
/// which leaves a small complex system for the bound roots.
/// </summary>
internal sealed class OpenLinearisation
{
    private readonly OpenBand band;
    private readonly int count;
    private readonly Complex[] values, reduced;
    private readonly Complex[][] byBand, byCoupling, bandResponse;
    private readonly double logScale;
    private readonly bool isRegular;

    /// <summary>Evaluates and factors. The result holds until the band is next evaluated.</summary>
    public OpenLinearisation(OpenBand band, AnchoredNumber[] bound)
    {
        (this.band, count) = (band, bound.Length);
        band.BoundDepths = [.. bound.Select(root => band.Chain.Depth(root.Value))];
        band.Evaluate();
        isRegular = band.Pairs.Jacobian.Factor();
        bandResponse = [.. band.ByBound.Select(SolveBand)];
        (values, reduced, byBand, byCoupling) = (new Complex[count], DenseSize.Square<Complex>(count), new Complex[count][], new Complex[count][]);
        foreach ((int i, BoundRow row) in BoundRow.All(band, bound).Index())
        {
            ScaledComplex scale = ScaledComplex.Exp(row.ByBound.ToArray().Max(entry => entry.LogSize));
            logScale += scale.LogSize;
            values[i] = (row.Value / scale).Value;
            byBand[i] = [.. row.ByBand.ToArray().Select((entry, j) => (entry / scale).Value * -Math.Sin(band.Momenta[j]))];
            byCoupling[i] = [.. row.ByCoupling.ToArray().Select(entry => (entry / scale).Value)];
            for (int j = 0; j < count; j++)
                reduced[(i * count) + j] = (row.ByBound[j] / scale).Value - Dot(byBand[i], bandResponse[j]);
        }
    }

    /// <summary>The largest ratio of an equation to the size of its derivatives.</summary>
    public double Residual => Math.Max(band.Residual, ComplexMath.Largest(values));

    /// <summary>ln |det| of the derivatives: by k for real momenta, by cos k for bound roots.</summary>
    public double LogDeterminant() => band.Pairs.Jacobian.LogDeterminant() + logScale + LinearSystem.LogModulus([.. reduced], count);

    /// <summary>Newton's step.</summary>
    public RootStep Correction() => Solve(band.Residuals.Zip(band.ImaginaryResiduals, (x, y) => new Complex(x, y)), values);

    /// <summary>How the roots move with a coupling.</summary>
    public RootStep Response(Coupling coupling) =>
        Solve(band.ByCoupling[(int)coupling].Select(value => (Complex)value), [.. byCoupling.Select(row => row[(int)coupling])]);

    private static Complex Dot(Complex[] a, Complex[] b)
    {
        Complex sum = 0;
        for (int j = 0; j < a.Length; j++)
            sum += a[j] * b[j];
        return sum;
    }

    private RootStep Solve(IEnumerable<Complex> bandValues, Complex[] boundValues)
    {
        Complex[] momenta = SolveBand([.. bandValues.Select(value => -value)]);
        Complex[] cosines = [.. boundValues.Select((value, i) => -value - Dot(byBand[i], momenta))];
        if (!isRegular || !LinearSystem.Solve([.. reduced], cosines))
            return new([.. momenta.Select(_ => double.NaN)], [.. cosines.Select(_ => Complex.NaN)]);
        for (int j = 0; j < count; j++)
        {
            for (int i = 0; i < momenta.Length; i++)
                momenta[i] -= bandResponse[j][i] * cosines[j];
        }

        return new([.. momenta.Select(change => change.Real)], cosines);
    }

    private Complex[] SolveBand(Complex[] column)
    {
        double[] real = [.. column.Select(z => z.Real)], imaginary = [.. column.Select(z => z.Imaginary)];
        band.Pairs.Jacobian.Solve(real);
        if (imaginary.AsSpan().ContainsAnyExcept(0))
            band.Pairs.Jacobian.Solve(imaginary);
        return [.. real.Zip(imaginary, (x, y) => new Complex(x, y))];
    }
}

/// <summary>A change of k for each real momentum, and of cos k for each bound root.</summary>
internal sealed record RootStep(double[] Momenta, Complex[] Cosines)
{
    public static RootStep Sum(IEnumerable<(RootStep Step, double Factor)> terms, int momenta, int cosines) => terms.Aggregate(
        new RootStep(new double[momenta], new Complex[cosines]),
        (sum, term) => new([.. sum.Momenta.Zip(term.Step.Momenta, (a, b) => a + (term.Factor * b))], [.. sum.Cosines.Zip(term.Step.Cosines, (a, b) => a + (term.Factor * b))]));
}
