namespace BetheGen;

/// <summary>What a search and a state keep of a path. An end is larger than its state and seldom needed again, so most are found anew when they are.</summary>
/// <param name="course">What the paths of its route share.</param>
/// <param name="start">Its start.</param>
/// <param name="caution">That of its trial.</param>
/// <param name="isReflected">Whether it is the reflection of the path from that start.</param>
/// <param name="end">Its end.</param>
/// <param name="keepsEnd">Whether that would be slow to find again, or was found elsewhere.</param>
internal sealed class Arrival(Arrival.Course course, IStart start, int caution, bool isReflected, PathEnd end, bool keepsEnd) : IPathResult
{
    private readonly PathEnd? kept = keepsEnd ? end : null;

    public (double From, double To) Key { get; } = end.Key;

    public PathEnd End => kept ?? Again();

    private PathEnd Again()
    {
        PathEnd again = new RouteRunner(course.Route, course.Sector, VectorWidth.Scalar, default).Run([(start, caution)])[0]
            ?? throw new InvalidOperationException("A path that had arrived was lost when it was followed again.");
        return isReflected ? course.Route.Reflection!.Value.Of(again) : again;
    }

    internal sealed record Course(Route Route, Sector Sector);
}
