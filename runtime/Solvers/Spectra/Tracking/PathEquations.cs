using BetheGen.Kernels;

namespace BetheGen;

/// <summary>A curve of parameters, from a start at t = 1 to an end at t = 0.</summary>
internal interface ILeg
{
    /// <summary>The Bethe equations along the curve, with working memory for one thread.</summary>
    PathEquations<T> Equations<T>()
        where T : struct, IScalar<T>;

    /// <summary>The same equations on generated kernels, with a path in each lane.</summary>
    LaneCorrector InLanes<T, TLanes>(LaneKernels<T> kernels)
        where T : unmanaged
        where TLanes : struct, ILanes<T>;
}

/// <summary>The Bethe equations F(z, t) = 0 along a leg, in coordinates z, and the linear algebra of a Newton step on them.</summary>
internal abstract class PathEquations<T>(int count)
    where T : struct, IScalar<T>
{
    /// <summary>The number of roots.</summary>
    public int Count => count;

    public virtual Forest Forest { get; set; } = new(new Link[count]);

    /// <summary>The largest |F| of the last evaluation, on a scale where 1 is far from a solution.</summary>
    public double Residual { get; protected set; }

    /// <summary>For each equation a row of ∂F/∂z, then F, then ∂F/∂t.</summary>
    public T[] Matrix { get; } = new T[count * (count + 2)];

    /// <summary>Sets the parameters to those at t, to its precision.</summary>
    public abstract void MoveTo(T time);

    /// <summary>Fills <see cref="Matrix"/>. The members below describe the point that was evaluated last.</summary>
    public abstract void Evaluate(T[] coordinates);

    /// <summary>The size of a change of coordinates, on a scale where 1 could reach another solution.</summary>
    public abstract double Measure(T[] change);

    /// <summary>For each label, how far a change of coordinates moves it, relative to the larger of it and 1.</summary>
    public abstract double[] Displacements(T[] change);

    /// <summary>See <see cref="Solution.Labels"/>.</summary>
    public abstract WideComplex[] Labels(T[] coordinates);

    /// <summary>Where the roots are going, given dz/dt.</summary>
    public abstract Trend Trend(double time, T[] coordinates, T[] tangent);

    /// <summary>The coordinates that suit this point best.</summary>
    public virtual Forest BestForest(T[] coordinates) => Forest;

    /// <summary>Rewrites a point and its tangent from <see cref="Forest"/> to other coordinates, at the time last moved to.</summary>
    public virtual void Convert(Forest target, T[] coordinates, T[] tangent)
    {
    }

    /// <summary>Whether a coordinate is defined only modulo 2πi.</summary>
    public virtual bool IsLogarithm(int root) => false;

    /// <summary>Puts generic numbers in the place of ∂F/∂t, so that the tangent shows the size of the inverse Jacobian.</summary>
    public void Disturb()
    {
        for (int i = 0; i < count; i++)
            Matrix[(i * (count + 2)) + count + 1] = T.From(Complex.FromPolarCoordinates(1, 1 + (i * i)));
    }

    /// <summary>The coordinates of a solution, taken by Newton's method to the precision of <paramref name="time"/>.</summary>
    public T[] Sharpen(PathPoint point, T time)
    {
        T[] coordinates = Array.ConvertAll(point.Coordinates, z => T.From(z).WithBits(time.Bits)), step = new T[count], tangent = new T[count];
        Forest = point.Forest;
        MoveTo(time);
        for (int bits = 20; bits < time.Bits; bits *= 2)
        {
            Evaluate(coordinates);
            Solve(step, tangent);
            for (int i = 0; i < count; i++)
                coordinates[i] += step[i];
        }

        return coordinates;
    }

    /// <summary>Gives the Newton step and dz/dt, by Gaussian elimination with partial pivoting. It destroys the matrix.</summary>
    public void Solve(T[] step, T[] tangent)
    {
        int width = count + 2;
        Span<T> matrix = Matrix;
        for (int k = 0; k < count; k++)
        {
            int pivot = k;
            double largest = 0;
            for (int i = k; i < count; i++)
            {
                double size = matrix[(i * width) + k].Size;
                if (size > largest)
                    (pivot, largest) = (i, size);
            }

            Span<T> top = matrix.Slice((k * width) + k, width - k), chosen = matrix.Slice((pivot * width) + k, width - k);
            T inverse = chosen[0].Reciprocal();
            for (int j = 0; j < top.Length; j++)
                (chosen[j], top[j]) = (top[j], chosen[j] * inverse);
            for (int i = k + 1; i < count; i++)
            {
                Span<T> row = matrix.Slice((i * width) + k, top.Length);
                T factor = row[0];
                for (int j = 1; j < top.Length; j++)
                    row[j] -= factor * top[j];
            }
        }

        for (int i = count - 1; i >= 0; i--)
        {
            Span<T> row = matrix.Slice(i * width, width);
            T first = row[count], second = row[count + 1];
            for (int j = i + 1; j < count; j++)
            {
                first += row[j] * step[j];
                second += row[j] * tangent[j];
            }

            (step[i], tangent[i]) = (-first, -second);
        }
    }
}
