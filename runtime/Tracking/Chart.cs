using BetheGen.Kernels;

namespace BetheGen;

/// <summary>How the first try of a path walks in lanes.</summary>
/// <param name="FirstStride">Its first step, if that is to be longer than usual.</param>
/// <param name="MostSteps">After how many it gives up.</param>
internal readonly record struct Pace(double FirstStride, int MostSteps)
{
    public static Pace Usual => new(0, 4000);
}

/// <summary>A curve of parameters, from a start at t = 1 to an end at t = 0.</summary>
internal interface ILeg
{
    PathKernelSet LaneKernels { get; }

    /// <summary>Whether a path that stalls in double-double counts as lost, and does not go on with more digits.</summary>
    bool GivesUpEarly => false;

    Pace Pace => Pace.Usual;

    /// <summary>A path along the curve, with working memory for one thread.</summary>
    Chart<T> Chart<T>()
        where T : struct, IScalar<T>;

    /// <summary>A path in each lane.</summary>
    Corrector<PlainComplex> InLanes<TReal, TLanes>(PathKernels<LaneComplex<TReal, TLanes>, TReal> kernels)
        where TReal : unmanaged
        where TLanes : struct, ILanes<TReal>;
}

/// <summary>One path's time t and coordinates z for the Bethe equations F(z, t) = 0 along a leg.</summary>
internal abstract class Chart<T>(int count)
    where T : struct, IScalar<T>
{
    /// <summary>The number of roots.</summary>
    public int Count => count;

    public virtual Forest Forest { get; set; } = new(new Link[count]);

    /// <summary>Newton's step for this path alone. The members below describe the place at which it was last taken.</summary>
    public abstract Corrector<T> Corrector { get; }

    /// <summary>Sets the parameters to those at t, to its precision.</summary>
    public abstract void MoveTo(T time);

    /// <summary>For each label, how far a change of coordinates moves it, relative to the larger of it and 1.</summary>
    public abstract double[] Displacements(T[] change);

    /// <summary>See <see cref="Solution.Labels"/>.</summary>
    public abstract DoubleDouble[] Labels(T[] coordinates);

    /// <summary>Where the roots are going, given dz/dt.</summary>
    public virtual Trend Trend(double time, T[] coordinates, T[] tangent)
    {
        bool moving = time * Corrector.Measure(tangent) > BetheGen.Trend.Moving;
        return new(Array.ConvertAll(coordinates, root => root.ToComplex()), Array.ConvertAll(tangent, rate => time * rate.ToComplex()), moving, !moving);
    }

    /// <summary>Whether the equations, and what is made of the roots, are known to be far from singular here.</summary>
    public virtual bool IsSmooth(T[] coordinates) => false;

    /// <summary>The coordinates that suit this place best.</summary>
    public virtual Forest BestForest(T[] coordinates) => Forest;

    /// <summary>Rewrites a place and its tangent from <see cref="Forest"/> to other coordinates, at the time last moved to.</summary>
    public virtual void Convert(Forest target, T[] coordinates, T[] tangent)
    {
    }

    /// <summary>Whether a coordinate is defined only modulo 2πi.</summary>
    public virtual bool IsLogarithm(int root) => false;
}
