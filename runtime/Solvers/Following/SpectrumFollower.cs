namespace BetheGen;

/// <summary>
/// Follows a state by its vector, which stays smooth where its roots are singular: at each step it takes the level of
/// <see cref="BetheSolver.FindAll"/> that holds most of the last vector. It serves only in a small sector.
/// </summary>
internal static class SpectrumFollower
{
    private const int MaxStates = 1_000, MaxAmplitudes = 1 << 14, Candidates = 5;

    // The most that 1 − overlap may be, by itself and relative to the second-best level's.
    private const double Allowance = 0.02, Margin = 0.1;

    public static bool Suits(BetheState state) => state.Model.Shape is { HasStates: true, Dimension: <= MaxAmplitudes } && state.Family.StateCount <= MaxStates;

    /// <summary>The state at the end of the leg, or null if it was lost.</summary>
    public static BetheState? Follow(BetheState state, Func<double, IBetheModel> modelAt)
    {
        // Roots in double precision need not give a vector; their state in the spectrum does.
        Spectrum first = BetheSolver.FindAll(state.Model);
        if ((VectorOf(state) ?? (first.States.MinBy(Distance) is { } same ? VectorOf(same) : null)) is not { } vector)
            return null;
        Level[] last = Near(first, vector);
        return last.Length > 0 && Tracker.Run(0.37, Step, longest: 0.7) ? state : null;

        double Distance(BetheState other) =>
            state.Family.Probes().Take(2).Sum(lambda => ((other.Eigenvalue(lambda) / state.Eigenvalue(lambda)) - 1).Magnitude) + ((other.Energy - state.Energy)?.Magnitude ?? 0);

        double Step(double from, double to)
        {
            if (Near(BetheSolver.FindAll(modelAt(to)), vector) is not [var best, ..] next)
                return double.NaN;

            // A degenerate level splits into states of its own choosing, so any that comes out of it continues it.
            Complex[] carried = best.Part(vector);
            bool splits = last[0].Basis.Length > 1;
            double miss = 1 - (ComplexMath.Normalise(carried) ? ComplexMath.Norm(last[0].Part(carried)) : 0), rival = next.Length > 1 && !splits ? Math.Abs(1 - next[1].Share) : 1;
            double effort = miss / Math.Min(Allowance, Margin * rival);
            if (!(effort <= 1) || (to - from > 1e-5 && Crosses(last, next)))
                return double.NaN;
            (state, vector, last) = (best.Members.MaxBy(member => ComplexMath.Dot(member.Vector, carried).Magnitude).State, carried, next);
            return effort;
        }
    }

    // Levels whose Λ have passed through each other may have avoided each other narrowly, and then exchanged their vectors.
    private static bool Crosses(Level[] last, Level[] next) => next.Skip(1).Any(level => last.Skip(1).Any(before =>
        ComplexMath.Norm(before.Part(level.Basis[0])) > 0.8 && ComplexMath.Dot(before.From(last[0]), level.From(next[0])).Real < 0));

    // The levels whose Λ are nearest to the means of t in a vector, first the one that holds most of it.
    private static Level[] Near(Spectrum spectrum, Complex[] vector)
    {
        if (!spectrum.IsComplete)
            return [];
        Complex[] probes = [.. spectrum.States[0].Family.Probes().Take(2)], image = new Complex[vector.Length];
        Complex[] means = Array.ConvertAll(probes, lambda =>
        {
            spectrum.States[0].Model.ApplyTransfer(lambda, vector, image);
            return ComplexMath.Dot(vector, image);
        });
        return [.. spectrum.States.Where(state => state.Level[0] == state).Select(state => (state, Values: Array.ConvertAll(probes, state.Eigenvalue)))
            .OrderBy(at => ComplexMath.Norm([.. at.Values.Zip(means, (value, mean) => (value - mean) / mean)])).Take(Candidates)
            .Select(at => new Level(at.state, at.Values, vector)).Where(level => level.Basis.Length > 0).OrderByDescending(level => level.Share)];
    }

    private static Complex[]? VectorOf(BetheState state)
    {
        try
        {
            return state.Vector();
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }

    private sealed class Level
    {
        private readonly Complex[] values;

        public Level(BetheState state, Complex[] values, Complex[] vector)
        {
            (this.values, Members) = (values, [.. state.Level.Select(member => (member, Vector: VectorOf(member)!)).Where(member => member.Vector is not null)]);
            foreach ((_, Complex[] own) in Members)
            {
                Complex[] rest = Levels.Without(own, Basis);
                Basis = ComplexMath.Norm(rest) > 1e-3 && ComplexMath.Normalise(rest) ? [.. Basis, rest] : Basis;
            }

            Share = ComplexMath.Norm(Part(vector));
        }

        public (BetheState State, Complex[] Vector)[] Members { get; }

        public Complex[][] Basis { get; } = [];

        /// <summary>The length of its part of the vector that it was chosen for.</summary>
        public double Share { get; }

        public Complex[] Part(Complex[] vector) => [.. vector.Zip(Levels.Without(vector, Basis), Complex.Subtract)];

        /// <summary>Its Λ relative to another level's.</summary>
        public Complex[] From(Level other) => [.. values.Zip(other.values, (own, theirs) => (own / theirs) - 1)];
    }
}
