namespace BetheGen;

/// <summary>The roots of an open chain, real momenta and bound roots together.</summary>
internal sealed class OpenRoots(OpenBand band, AnchoredNumber[] bound) : ISystem
{
    /// <summary>After a step this small, quadratic convergence leaves only rounding.</summary>
    public const double Fine = 1e-9;

    // Roots can lie as little as 1 + Δ apart, and then rounding keeps the size of a step from falling. It moves them by less than this.
    private const double Noise = 1e-14;

    // The largest correction that may follow a prediction, in the units of Size.
    private const double Allowance = 0.15;

    // A deviation below e to this power is lost in Newton's step for the whole system, and has no effect on it.
    private const double LogPinned = -40;

    private OpenLinearisation? linearisation;

    // Newton's last step, and the largest change that it makes to a magnon's energy.
    private RootStep? correction;
    private double energyChange;

    // How the roots move with each coupling, at the last point reached.
    private RootStep[]? responses;

    /// <summary>How many of the bound roots, from the first, are deep. One that has left its level may pass it again by chance, and stays out.</summary>
    public int DeepCount { get; set; }

    public OpenBand Band => band;

    public AnchoredNumber[] Bound => bound;

    public RealOpenChain Chain => band.Chain;

    /// <summary>x for every root, the bound ones first.</summary>
    public Complex[] Waves => [.. bound.Select(root => root.Value), .. band.Waves];

    /// <summary>Any roots, none of them taken as a real momentum.</summary>
    public static OpenRoots FromWaves(RealOpenChain chain, Complex[] waves) =>
        new(new(chain, []), [.. waves.Select(x => x.Magnitude < 1 ? 1 / x : x).Select(x => new AnchoredNumber(1, x - 1))]);

    /// <summary>The largest ratio of an equation to the size of its derivatives.</summary>
    public double FinalResidual() => bound.Length == 0 ? band.Residual : new OpenLinearisation(band, bound).Residual;

    /// <summary>Takes converged roots to a nearby chain, as a step of <see cref="Tracker"/>. If the levels differ, no root may be deep.</summary>
    public double Advance(RealOpenChain next, bool isLast)
    {
        if (responses is null)
        {
            band.KeepBranches();
            responses = [.. Enum.GetValues<Coupling>().Select(linearisation!.Response)];
        }

        (RealOpenChain start, double[] momenta, AnchoredNumber[] places, int deep) = (Chain, [.. band.Momenta], [.. bound], DeepCount);

        // Real momenta go as 1/N, so the prediction is linear in that.
        double[] changes = [next.LeftLevel - start.LeftLevel, next.RightLevel - start.RightLevel, next.Delta - start.Delta, start.Sites * (1 - (start.Sites / next.Sites))];
        band.Chain = next;
        Move(RootStep.Sum(responses.Zip(changes).Where(term => term.Second != 0), momenta.Length, places.Length));
        double effort = Converge(isLast ? Fine : 1e-5, contraction: 0.3) / Allowance;
        if (effort <= 1)
        {
            responses = null;
            return effort;
        }

        (band.Chain, DeepCount) = (start, deep);
        momenta.CopyTo(band.Momenta, 0);
        places.CopyTo(bound, 0);
        return double.NaN;
    }

    /// <summary>Solves for the real momenta with the bound roots held still.</summary>
    public bool SolveBand(double tolerance)
    {
        band.BoundDepths = [.. bound.Select(root => Chain.Depth(root.Value))];
        return band.Solve(tolerance);
    }

    /// <summary>
    /// Puts each deep root where its own equation wants it, from the ends of the strings upwards.
    /// Newton's method alone would gain only a factor of two a step between two equal levels.
    /// </summary>
    /// <returns>The largest relative change of a deviation.</returns>
    public double Seat(bool pinnedOnly = false)
    {
        double change = 0;
        DeepCount = bound.Take(DeepCount).TakeWhile(root => BoundaryStrings.IsDeep(Chain, root)).Count();
        for (int i = DeepCount - 1; i >= 0; i--)
        {
            if (pinnedOnly && !IsPinned(i))
                continue;
            AnchoredNumber seat = BoundaryStrings.Seat(band, bound, i);
            if (BoundaryStrings.IsDeep(Chain, seat))
                (change, bound[i]) = (Math.Max(change, ((seat.Deviation - bound[i].Deviation) / BoundRow.NotZero(seat.Deviation)).Value.Magnitude), seat);
            else
                DeepCount = i;
        }

        return change;
    }

    /// <summary>Newton's method, for as long as each step is at most a given fraction of the one before.</summary>
    /// <returns>The size of the first step, or NaN if the method did not converge.</returns>
    public double Converge(double tolerance, double contraction)
    {
        correction = null;
        (NewtonOutcome outcome, double first, double last) = new Newton(tolerance, MostSteps: 30, contraction).Run(this);
        return (outcome == NewtonOutcome.Converged ? band.IsOrdered : outcome is NewtonOutcome.Diverged or NewtonOutcome.OutOfSteps && last <= 1e-3 && energyChange <= Noise) ? first : double.NaN;
    }

    double ISystem.FindStep()
    {
        Chain.Cancellation.ThrowIfCancellationRequested();
        if (!band.IsOrdered)
            return double.NaN;
        band.UpdateDepths();
        Seat(pinnedOnly: correction is not null);
        linearisation = new(band, bound);
        (double size, energyChange) = Size(correction = linearisation.Correction());
        return size;
    }

    Progress ISystem.Move(double fraction)
    {
        Move(correction!);
        return Progress.Gained;
    }

    private void Move(RootStep step)
    {
        for (int i = 0; i < step.Momenta.Length; i++)
            band.Momenta[i] += step.Momenta[i];
        ScaledComplex[] changes = [.. step.Cosines.Select((change, i) => IsPinned(i) ? 0 : (ScaledComplex)change)];
        foreach ((int i, (_, int j)) in BoundaryStrings.Neighbourhoods(Chain, bound).Index())
        {
            if (j <= i)
                continue;

            // Two roots can meet and turn into a conjugate pair. Their sum and the square of their distance pass that point smoothly.
            ScaledComplex distance = bound[i].CosineFrom(bound[j]), mean = (changes[i] + changes[j]) / 2;
            Complex stretch = ((changes[i] - changes[j]) / distance).Value;
            ScaledComplex spread = distance * (stretch / (Complex.Sqrt(1 + (2 * stretch)) + 1));
            (changes[i], changes[j]) = (mean + spread, mean - spread);
        }

        for (int i = 0; i < bound.Length; i++)
            bound[i] = bound[i].MoveCosine(changes[i]);
    }

    // The size of a step: for a bound root, in units of the spacing of its solutions; real momenta have their numbers and cannot
    // be confused. Also the largest change that it makes to a magnon's energy, relative to 1 or to that energy.
    private (double Size, double Change) Size(RootStep step)
    {
        double size = step.Momenta.Zip(band.Momenta, (change, k) => Math.Abs(change / k)).Aggregate(0.0, Math.Max);
        double largest = step.Momenta.Zip(band.Momenta, (change, k) => Math.Abs(change * k)).Aggregate(0.0, Math.Max);
        foreach ((int i, (double scale, int j)) in BoundaryStrings.Neighbourhoods(Chain, bound).Index())
        {
            double change = step.Cosines[i].Magnitude;
            if (j >= 0)
                change = (step.Cosines[i] + step.Cosines[j]).Magnitude + (change * bound[i].CosineFrom(bound[j]).Value.Magnitude / scale);
            (size, largest) = (Math.Max(size, change / scale), Math.Max(largest, change / bound[i].Value.Magnitude));
        }

        return (size, largest);
    }

    private bool IsPinned(int i) => i < DeepCount && bound[i].Deviation.LogSize < LogPinned;
}
