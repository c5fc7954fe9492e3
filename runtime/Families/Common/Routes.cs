namespace BetheGen;

/// <summary>A start that is given by the sites or the modes of its magnons, and takes little room until it is needed.</summary>
internal sealed class Placement(int[] sites, Func<int[], Waypoint> place) : IStart
{
    public int[] Sites => sites;

    public Waypoint Place => place(sites);
}

/// <summary>A faster last leg, which may fail for any path. It is for one thread.</summary>
internal interface IShortcut
{
    /// <summary>From where the first leg ended to the ends that the last leg has, or null.</summary>
    PathEnd?[] Run(Waypoint[] starts);
}

/// <summary>A way from parameters at which every solution is known, through generic ones, to the model's own.</summary>
internal sealed record Route(IEnumerable<IStart> Starts, ILeg Approach, ILeg Finish)
{
    /// <summary>Makes for one thread what takes the end of the first leg to the start of the second, if their coordinates differ.</summary>
    public Func<Func<Waypoint, Waypoint>>? Handover { get; init; }

    public Func<VectorWidth, CancellationToken, IShortcut>? Shortcut { get; init; }

    /// <summary>Which of the starts to follow, if not all.</summary>
    public Func<IStart, bool>? IsWanted { get; init; }

    /// <summary>If paths keep the number of their momentum: that of a start.</summary>
    public Func<IStart, int>? Mode { get; init; }

    /// <summary>And that of a state.</summary>
    public Func<RootState, int>? ModeOfState { get; init; }

    /// <summary>If the states of opposite numbers are reflections: the reflected last leg, and what reflects the end of a path.</summary>
    public (ILeg Finish, Func<PathEnd, PathEnd> Of)? Reflection { get; init; }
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

    /// <summary>The same, for a state that need not keep the end, since it can ask for it again.</summary>
    public virtual RootState State(ILeg finish, PathEnd end, IPathResult path) => State(finish, end);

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
