namespace BetheGen;

/// <summary>A way from parameters at which every solution is known, through generic ones, to the model's own.</summary>
internal sealed record Route(IEnumerable<Waypoint> Starts, ILeg Approach, ILeg Finish)
{
    /// <summary>Takes the end of the first leg to the start of the second, if their coordinates differ.</summary>
    public Func<Waypoint, Waypoint>? Handover { get; init; }

    /// <summary>Whether the end of a leg shows that its path has jumped away from a start.</summary>
    public Func<ILeg, Waypoint, PathEnd, bool>? HasJumped { get; init; }

    /// <summary>If the starts lead to only one of each pair of states: the other of a state, with the end of its path; null for a state that has none.</summary>
    public Func<RootState, PathEnd, (RootState State, PathEnd End)?>? Partner { get; init; }
}

/// <summary>A family's start systems: where paths begin, and how the end of one becomes a state.</summary>
internal abstract class Routes
{
    /// <inheritdoc cref="Target.Resolution"/>
    public abstract double Resolution { get; }

    /// <inheritdoc cref="PathTracker.IsBold"/>
    public virtual bool IsBold => false;

    /// <inheritdoc cref="Target.Splitter"/>
    public virtual Func<ISplitter>? Splitter => null;

    /// <summary>A route; each attempt has another, and the same attempt always the same.</summary>
    public abstract Route Plan(int attempt, CancellationToken cancellation);

    /// <summary>The state at the end of a path along the last leg of a route.</summary>
    public abstract RootState State(ILeg finish, PathEnd end);

    /// <summary>The finite roots μ, from roots in the units of the equations.</summary>
    public abstract Complex[] Roots(Complex[] scaled);

    /// <summary>Every way to put the magnons on sites that hold a limited number each, as rising lists of sites.</summary>
    public static IEnumerable<int[]> Placements(int[] capacities, int magnons)
    {
        int[] slots = [.. capacities.SelectMany((capacity, site) => Enumerable.Repeat(site, capacity))], chosen = [.. Enumerable.Range(0, magnons)];
        while (true)
        {
            yield return Array.ConvertAll(chosen, slot => slots[slot]);

            // Move the last magnon that can go to the next site, and pack those after it behind it.
            int moving = magnons - 1, next = 0;
            for (; moving >= 0; moving--)
            {
                next = chosen[moving];
                while (next < slots.Length && slots[next] == slots[chosen[moving]])
                    next++;
                if (next + magnons - moving <= slots.Length)
                    break;
            }

            if (moving < 0)
                yield break;
            for (; moving < magnons; moving++)
                chosen[moving] = next++;
        }
    }

    /// <summary>A number in [0, 1) with no relation to those of other arguments: the fraction of a quadratic with irrational coefficients.</summary>
    public static double Scatter(int attempt, int index) =>
        ((Math.Sqrt(2) * (attempt + 1) * (index + 2)) + (Math.Sqrt(3) * index * index) + (Math.Sqrt(5) * attempt * attempt)) % 1;

    /// <summary>A generic number near this size, well off both axes, on which special parameters lie.</summary>
    public static Complex Offset(int attempt, int index, double size) => Complex.FromPolarCoordinates(
        size * (0.8 + (0.4 * Scatter(attempt, 3 * index))),
        (Math.Floor(4 * Scatter(attempt, (3 * index) + 1)) + 0.25 + (0.5 * Scatter(attempt, (3 * index) + 2))) * Math.PI / 2);
}
