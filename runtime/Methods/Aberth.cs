namespace BetheGen;

/// <summary>All the zeros of a polynomial at once, by the method of Ehrlich and Aberth.</summary>
internal static class Aberth
{
    /// <summary>Moves the guesses to the zeros, each until it is still, and returns them.</summary>
    /// <param name="zeros">One guess for each, all different.</param>
    /// <param name="mostSweeps">How often a guess may be moved.</param>
    /// <param name="quotient">The polynomial over its derivative.</param>
    public static Complex[] Zeros(Complex[] zeros, int mostSweeps, Func<Complex, Complex> quotient)
    {
        List<int> moving = [.. Enumerable.Range(0, zeros.Length)];
        for (int sweep = 0; sweep < mostSweeps && moving.Count > 0; sweep++)
            moving.RemoveAll(IsStill);
        return zeros;

        bool IsStill(int i)
        {
            PlainComplex repulsion = default;
            for (int j = 0; j < zeros.Length; j++)
                repulsion += j == i ? default : PlainComplex.From(zeros[i] - zeros[j]).Reciprocal();
            Complex newton = quotient(zeros[i]), step = newton / (1 - (newton * repulsion.ToComplex()));
            zeros[i] -= Complex.IsFinite(step) ? step : 0;
            return !(step.Magnitude > 1e-11 * zeros[i].Magnitude);
        }
    }
}
