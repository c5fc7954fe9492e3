namespace BetheGen;

/// <summary>A way from parameters at which every solution is known, through generic ones, to the model's own.</summary>
internal sealed record Route(IReadOnlyList<PathPoint> Starts, ILeg Approach, ILeg Finish);

/// <summary>A state, with the end of the path that tells it from the others.</summary>
internal sealed record FoundState(BetheState State, PathEnd End);

/// <summary>What the search must know about one kind of model: where paths start, and how the end of one becomes a state.</summary>
internal abstract class Sector
{
    private readonly IBetheModel model;
    private readonly Complex probe;
    private readonly double typicalSize;

    protected Sector(IBetheModel model)
    {
        (this.model, Scale, probe) = (model, RootScale.Of(model), Certificate.Probes(model).First());
        typicalSize = SectorTrace.Of(model, probe).Size / (double)model.Shape.SectorDimension;
    }

    public IBetheModel Model => model;

    /// <summary>The model's <see cref="RootScale"/>.</summary>
    public double Scale { get; }

    /// <summary>The smallest length among the parameters, relative to the size of the last leg, and at most 1.</summary>
    public virtual double Resolution => 1;

    public static Sector Of(IBetheModel model) => model switch
    {
        ISpinChain chain => new ChainSector(chain),
        IGaudinModel gaudin => new GaudinSector(gaudin),
        _ => throw new NotSupportedException($"{model.GetType().Name} is neither an ISpinChain nor an IGaudinModel, so its parameters are unknown."),
    };

    /// <summary>A route; each attempt has another, and the same attempt always the same.</summary>
    public abstract Route Plan(int attempt, CancellationToken cancellation);

    public abstract BetheState State(Route route, PathEnd end);

    /// <summary>|d log Λ / d log t|, which bounds how far Λ still is from its limit.</summary>
    public double Drift(Trend trend)
    {
        // Roots that move fast while Λ stands still need a difference of the fourth order.
        const double Step = 1e-3;
        Complex near = Eigenvalue(Step) - Eigenvalue(-Step), far = Eigenvalue(2 * Step) - Eigenvalue(-2 * Step);
        return ((8 * near) - far).Magnitude / (12 * Step * Math.Max(Eigenvalue(0).Magnitude, typicalSize));

        Complex Eigenvalue(double step) => model.Eigenvalue(probe, Roots([.. trend.Roots.Zip(trend.Drifts, (root, drift) => root + (step * drift))]));
    }

    /// <summary>The M finite roots μ, from roots in the units of the equations.</summary>
    public abstract Complex[] Roots(Complex[] scaled);

    /// <summary>Every way to put the magnons on sites that hold a limited number each, as rising lists of sites.</summary>
    protected static IEnumerable<int[]> Placements(int[] capacities, int magnons)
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
    protected static double Scatter(int attempt, int index) =>
        ((Math.Sqrt(2) * (attempt + 1) * (index + 2)) + (Math.Sqrt(3) * index * index) + (Math.Sqrt(5) * attempt * attempt)) % 1;

    /// <summary>A generic number near this size, well off both axes, on which special parameters lie.</summary>
    protected static Complex Offset(int attempt, int index, double size) => Complex.FromPolarCoordinates(
        size * (0.8 + (0.4 * Scatter(attempt, 3 * index))),
        (Math.Floor(4 * Scatter(attempt, (3 * index) + 1)) + 0.25 + (0.5 * Scatter(attempt, (3 * index) + 2))) * Math.PI / 2);
}
