namespace BetheGen;

/// <summary>The minimal-residual method of Paige and Saunders, for a Hermitian operator that need not be definite.</summary>
internal static class Minres
{
    private const int MaxIterations = 20_000;

    /// <summary>Iterates until |operator · x − values| is at most the tolerance, and returns the best x that it has.</summary>
    public static Complex[] Solve(Action<Complex[], Complex[]> apply, Complex[] values, double tolerance)
    {
        int length = values.Length;
        Complex[] solution = new Complex[length], basis = new Complex[length], lastBasis = new Complex[length], next = [.. values];
        Complex[] direction = new Complex[length], lastDirection = new Complex[length];
        double beta = ComplexMath.Norm(values), residual = beta;
        (double Cos, double Sin) rotation = (1, 0), lastRotation = (1, 0);
        for (int iteration = 0; iteration < MaxIterations && Math.Abs(residual) > tolerance && beta > 0; iteration++)
        {
            // One Lanczos step gives a column (beta, alpha, nextBeta) of the tridiagonal matrix.
            (lastBasis, basis, next) = (basis, next, lastBasis);
            for (int i = 0; i < length; i++)
                basis[i] *= 1 / beta;
            apply(basis, next);
            double alpha = 0;
            for (int i = 0; i < length; i++)
                alpha += (basis[i].Real * next[i].Real) + (basis[i].Imaginary * next[i].Imaginary);
            for (int i = 0; i < length; i++)
                next[i] -= (alpha * basis[i]) + (beta * lastBasis[i]);
            double nextBeta = ComplexMath.Norm(next);

            // The last two rotations, and a new one, make it a column of an upper triangle.
            double top = lastRotation.Sin * beta, middle = (rotation.Sin * alpha) + (rotation.Cos * lastRotation.Cos * beta);
            double bottom = (rotation.Cos * alpha) - (rotation.Sin * lastRotation.Cos * beta), pivot = double.Hypot(bottom, nextBeta);
            if (pivot == 0)
                break;
            (lastRotation, rotation) = (rotation, (bottom / pivot, nextBeta / pivot));
            (lastDirection, direction) = (direction, lastDirection);
            for (int i = 0; i < length; i++)
            {
                direction[i] = (basis[i] - (middle * lastDirection[i]) - (top * direction[i])) * (1 / pivot);
                solution[i] += rotation.Cos * residual * direction[i];
            }

            (residual, beta) = (-rotation.Sin * residual, nextBeta);
        }

        return solution;
    }
}
