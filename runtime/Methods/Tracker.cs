namespace BetheGen;

/// <summary>
/// Goes along a path in strides that follow the error of the predictions. It proposes a step and waits to be told how it went, so that
/// the steps of many paths can be corrected together.
/// </summary>
internal abstract class Tracker
{
    /// <summary>The share of the largest error that a stride aims at.</summary>
    protected const double AimedEffort = 1.0 / 3;

    private double stride, longest;
    private int patience, mostRejections, rejections;

    public bool IsWalking { get; protected set; }

    /// <summary>The distance to the end.</summary>
    protected abstract double Left { get; }

    /// <summary>The stride below which the walk gives up.</summary>
    protected abstract double Shortest { get; }

    /// <summary>Goes from 0 to 1, and returns whether it arrived.</summary>
    /// <param name="stride">The first stride.</param>
    /// <param name="step">
    /// Tries to go from one place to another, and returns how much of its allowance the correction took, from 0 to 1.
    /// Any other value means that it failed, and has gone back.
    /// </param>
    /// <param name="longest">The longest stride.</param>
    /// <param name="shortest">The shortest.</param>
    public static bool Run(double stride, Func<double, double, double> step, double longest = 1, double shortest = 1e-9)
    {
        var walk = new UnitWalk(shortest);
        for (walk.SetOut(stride, longest, mostSteps: 4_000, mostRejections: 40); walk.IsWalking;)
        {
            double effort = step(walk.Reached, walk.Next);
            walk.Conclude(effort <= 1, effort <= 1 ? Math.Max(1, Math.Sqrt(AimedEffort / effort)) : 1);
        }

        return walk.Reached == 1;
    }

    /// <summary>Prepares the next step, which ends the walk if it arrives.</summary>
    protected abstract void Aim(double stride, bool arrives);

    protected abstract void Accept();

    protected void SetOut(double stride, double longest, int mostSteps, int mostRejections)
    {
        (this.stride, this.longest, patience, this.mostRejections, rejections) = (stride, longest, mostSteps, mostRejections, 0);
        Propose();
    }

    /// <param name="isAccepted">Whether the step stands.</param>
    /// <param name="growth">The factor on its stride that would have given the error aimed at.</param>
    protected void Conclude(bool isAccepted, double growth)
    {
        (stride, rejections) = isAccepted ? (Math.Min(longest, stride * Math.Min(growth, 2)), 0) : (stride * (growth > 0.2 ? Math.Min(growth, 0.5) : 0.2), rejections + 1);
        if (isAccepted)
            Accept();
        Propose();
    }

    private void Propose()
    {
        double left = Left;
        IsWalking = left > 0 && patience-- > 0 && stride >= Shortest && rejections < mostRejections;

        // A step that nearly arrives is stretched, since a sliver after it would spoil the predictor.
        if (IsWalking)
            Aim(stride = stride * 1.1 >= left ? left : stride, stride == left);
    }

    private sealed class UnitWalk(double shortest) : Tracker
    {
        public double Reached { get; private set; }

        public double Next { get; private set; }

        protected override double Left => 1 - Reached;

        protected override double Shortest => shortest;

        protected override void Aim(double stride, bool arrives) => Next = arrives ? 1 : Reached + stride;

        protected override void Accept() => Reached = Next;
    }
}
