namespace BetheGen.Tests;

public enum Engine
{
    Interpreted,
}

/// <summary>The same few shapes on the interpreter and as generated classes, for tests that must hold on both.</summary>
internal static class TwoEngines
{
    /// <summary>Past the limits of both states and coefficient tables.</summary>
    public static ChainShape Long { get; } = new([.. Enumerable.Repeat(0.5, 44)], 21, Boundary.Triangular);

    public static ChainShape Mixed(Boundary boundary, int magnons = 2) => new([0.5, 1, 1.5], magnons, boundary);

    public static IMonodromy Chain(this Engine engine, ChainShape shape, ChainParameters parameters) => new InterpretedChain(shape, parameters);

    public static IGaudinModel Gaudin(this Engine engine, ChainShape shape, GaudinParameters parameters) => new InterpretedGaudin(shape, parameters);
}
