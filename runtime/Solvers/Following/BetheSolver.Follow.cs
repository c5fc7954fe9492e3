using static System.FormattableString;

namespace BetheGen;

public static partial class BetheSolver
{
    /// <summary>Follows a state of a chain continuously along a path of parameters, through level crossings too.</summary>
    /// <param name="state">The state at the first point.</param>
    /// <param name="path">The parameters at each value of a real variable. It is also called between the points.</param>
    /// <param name="points">The values at which to return the state. They may be far apart, and in any order.</param>
    /// <returns>One state for each point.</returns>
    /// <exception cref="ArgumentException">The state is not of a chain with the parameters of the first point, or a point is not finite.</exception>
    /// <exception cref="BetheSolverException">The roots could not be followed; the message says how far they got.</exception>
    public static IReadOnlyList<BetheState> Follow(BetheState state, Func<double, ChainParameters> path, ReadOnlySpan<double> points)
    {
        ArgumentNullException.ThrowIfNull(state);
        ArgumentNullException.ThrowIfNull(path);
        CheckPath(points, at => state.Model is ISpinChain chain && chain.Parameters.Equals(path(at)));
        return Walk(state, points, at => ((ISpinChain)state.Model).WithParameters(path(at)), (reached, from, to) => ChainFollower.Follow(reached, path, from, to));
    }

    /// <summary>Follows a state of a Gaudin model continuously along a path of parameters, through the points where its roots collapse or run away too.</summary>
    /// <inheritdoc cref="Follow(BetheState, Func{double, ChainParameters}, ReadOnlySpan{double})"/>
    public static IReadOnlyList<BetheState> Follow(BetheState state, Func<double, GaudinParameters> path, ReadOnlySpan<double> points)
    {
        ArgumentNullException.ThrowIfNull(state);
        ArgumentNullException.ThrowIfNull(path);
        CheckPath(points, at => state.Model is IGaudinModel model && model.Parameters.Equals(path(at)));
        return Walk(state, points, at => ((IGaudinModel)state.Model).WithParameters(path(at)), (reached, from, to) => GaudinFollower.Follow(reached, path, from, to));
    }

    private static void CheckPath(ReadOnlySpan<double> points, Func<double, bool> startsAt)
    {
        if (points.IsEmpty)
            throw new ArgumentException("points is empty; give at least the point at which the state is known.", nameof(points));
        for (int i = 0; i < points.Length; i++)
        {
            if (!double.IsFinite(points[i]))
                throw new ArgumentException(Invariant($"points[{i}] is {points[i]}; give a finite number."), nameof(points));
        }

        if (!startsAt(points[0]))
            throw new ArgumentException(Invariant($"The state's model does not have the parameters path({points[0]}); start the points where the state is known."), nameof(points));
    }

    private static BetheState[] Walk(BetheState state, ReadOnlySpan<double> points, Func<double, IBetheModel> modelAt, Func<BetheState, double, double, BetheState> byRoots)
    {
        var states = new BetheState[points.Length];
        (BetheState State, double At) origin = (states[0] = state, points[0]);
        for (int i = 1; i < states.Length; i++)
        {
            states[i] = points[i] == points[i - 1] ? states[i - 1] : points[i] == origin.At ? origin.State : Leg(origin.State, origin.At, points[i]);

            // A degenerate level does not remember which of its states the path came in by.
            if (states[i].Level.Length == 1 && !(states[i].Family is ChainFamily { Couplings.Delta.Magnitude: < 1e-9 } && origin.State.Family is ChainFamily { Couplings.Delta.Magnitude: >= 1e-9 }))
                origin = (states[i], points[i]);
        }

        return states;

        // Where the roots are lost, a window is crossed by the vector, and the next time a wider one.
        BetheState Leg(BetheState reached, double from, double to)
        {
            for (double window = (to - from) / 137; from != to; window *= 2.3)
            {
                try
                {
                    return byRoots(reached, from, to);
                }
                catch (BetheSolverException lost) when (SpectrumFollower.Suits(state))
                {
                    double before = (lost.Place ?? to) - window, after = before + (2.1 * window);
                    (reached, from) = (before - from) * window > 0 && Try(reached, from, before) is { } near ? (near, before) : (reached, from);
                    (double start, double end) = (from, (to - after) * window > window * window ? after : to);
                    if (SpectrumFollower.Follow(reached, s => modelAt(ChainFollower.Between(start, end, s))) is not { } found)
                        throw;
                    (reached, from) = (found, end);
                }
            }

            return reached;
        }

        BetheState? Try(BetheState reached, double from, double to)
        {
            try
            {
                return byRoots(reached, from, to);
            }
            catch (BetheSolverException)
            {
                return null;
            }
        }
    }
}
