namespace BetheGen;

/// <summary>A place near the end of a path, with the number of that.</summary>
internal readonly record struct MagnonGuess(int Path, Forest Forest, PlainComplex[] Coordinates);

/// <summary>Newton's method on guesses of a chain's waves, a guess in each lane. It takes only solutions that doubles leave no doubt about. It is for one thread.</summary>
internal sealed class MagnonSettler
{
    private const int MostSteps = 8;

    // The iteration ends with a step below the first of these, or with one below the second that no longer shrinks.
    private const double Converged = 1e-12, Noise = 1e-9;

    // The rounding of an equation, and the most that it may move the energy and a root by.
    private const double Rounding = 2e-16, EnergyError = 5e-14, RootError = 2e-12;

    // A larger wave is the inverse of too small a difference of roots.
    private const double LargestWave = 2000;

    // How far a wave must be from another, from an inverse, and in x + 1/x from a root at infinity.
    private const double Apart = 1e-5;

    private readonly Corrector<PlainComplex> corrector;
    private readonly MagnonFrame frame;
    private readonly PlainComplex[] step, gains, ends;
    private readonly PlainComplex twoDelta;
    private readonly bool isOpen;

    public MagnonSettler(ChainFamily chain, MagnonCouplings couplings, VectorWidth width)
    {
        (corrector, frame) = (LaneWalk.InLanes(new MagnonLeg(chain, couplings, couplings), width), new(new(chain, chain.Lengths, chain.Lengths), 0));
        (step, gains, twoDelta, isOpen) = (new PlainComplex[chain.RootCount], new PlainComplex[chain.RootCount], PlainComplex.From(2 * couplings.Delta), chain.HasMirror);
        ends = isOpen ? [PlainComplex.From(couplings.Left), PlainComplex.From(couplings.Right)] : [];
    }

    /// <summary>Gives the guesses that led to a solution, and uses up their coordinates.</summary>
    public IEnumerable<(int Path, Solution Solution)> Settle(List<MagnonGuess> guesses)
    {
        int[] held = [.. corrector.Lanes.Select(_ => -1)], steps = new int[held.Length];
        double[] sizes = new double[held.Length];
        for (int next = 0, ended = 0; ended < guesses.Count;)
        {
            for (int lane = 0; lane < held.Length; lane++)
            {
                if (held[lane] < 0 && next < guesses.Count)
                    (corrector.Lanes[lane].Forest, held[lane], steps[lane], sizes[lane]) = (guesses[next].Forest, next++, 0, 1);
                if (held[lane] >= 0)
                    corrector.Load(lane, guesses[held[lane]].Coordinates, hasMoved: false);
            }

            corrector.Solve(probe: true);
            for (int lane = 0; lane < held.Length; lane++)
            {
                if (held[lane] < 0)
                    continue;
                (int path, _, PlainComplex[] coordinates) = guesses[held[lane]];
                double last = sizes[lane], size = sizes[lane] = corrector.Store(lane, step, gains).Size;
                for (int i = 0; i < step.Length; i++)
                    coordinates[i] += step[i];
                bool hasConverged = size <= Converged || (size <= Noise && size > last / 10);
                if (!hasConverged && size < 1 && ++steps[lane] < MostSteps)
                    continue;
                (held[lane], ended) = (-1, ended + 1);
                if (hasConverged && Accept((MagnonChart<PlainComplex>)corrector.Lanes[lane], coordinates, isNoisy: size > Converged) is { } solution)
                    yield return (path, solution);
            }
        }
    }

    private bool AreApart(MagnonChart<PlainComplex> chart)
    {
        bool areApart = true;
        for (int i = 0; i < chart.Count; i++)
        {
            (PlainComplex wave, PlainComplex mirror) = (chart.Wave(i, 1), chart.Wave(i, -1));
            areApart &= wave.Size + mirror.Size < LargestWave && (wave + mirror + twoDelta).Size > Apart && (!isOpen || (wave - mirror).Size > Apart);
            for (int j = 0; j < i; j++)
                areApart &= (wave - chart.Wave(j, 1)).Size > Apart && (!isOpen || (wave - chart.Wave(j, -1)).Size > Apart);
        }

        return areApart;
    }

    // Relative to its wave. A factor that is no link loses as many digits. At Δ = 0 two can vanish together, with a ratio of 1.
    private double SmallestFactor(MagnonChart<PlainComplex> chart)
    {
        double smallest = 1;
        for (int i = 0; i < chart.Count; i++)
        {
            for (sbyte sign = -1; sign <= 1; sign += 2)
            {
                PlainComplex wave = chart.Wave(i, sign);
                for (int j = 0; j < i; j++)
                {
                    Take(i, wave, chart.Wave(j, -sign) + twoDelta, new(j, sign, (sbyte)-sign));
                    if (isOpen)
                        Take(i, wave, chart.Wave(j, sign) + twoDelta, new(j, sign, sign));
                }

                for (int end = 0; end < ends.Length; end++)
                    Take(i, wave, -ends[end], new(end, sign, 0));
            }
        }

        return smallest;

        void Take(int root, PlainComplex wave, PlainComplex near, Link link)
        {
            if ((wave + near).Size < smallest * wave.Size && chart.Forest.Holder(root, link) < 0)
                smallest = (wave + near).Size / wave.Size;
        }
    }

    private Solution? Accept(MagnonChart<PlainComplex> chart, PlainComplex[] coordinates, bool isNoisy)
    {
        chart.Place(coordinates);
        if (!AreApart(chart))
            return null;
        double rounding = Rounding * Math.Max(1, 0.1 / SmallestFactor(chart));
        (double Root, double Energy) gain = Moves(gains), noise = isNoisy ? Moves(step) : default;

        // A link can also place its wave less precisely than its coordinate is held.
        for (int i = 0; i < step.Length; i++)
            step[i] = Rounding * (1 + i);
        (double Root, double Energy) held = Moves(step);
        double error = noise.Root + held.Root + (rounding * (5 + gain.Root));
        return error <= RootError && noise.Energy + held.Energy + (rounding * gain.Energy) <= EnergyError ? frame.Solution(chart, coordinates, error, gain.Root) : null;

        // The largest change of log x, and that of Σ (x + 1/x)/2.
        (double, double) Moves(PlainComplex[] change)
        {
            chart.Move(change);
            (double move, PlainComplex energy) = (0, 0);
            for (int i = 0; i < change.Length; i++)
                (move, energy) = (Math.Max(move, chart.Rate(i).Size), energy + (chart.Rate(i) * (chart.Wave(i, 1) - chart.Wave(i, -1))));
            return (move, energy.Size / 2);
        }
    }
}
