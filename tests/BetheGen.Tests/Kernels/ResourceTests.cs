namespace BetheGen.Tests;

/// <summary>Threads and memory. These run alone, since one of them weighs the whole heap.</summary>
[Collection(nameof(ResourceTests))]
[CollectionDefinition(nameof(ResourceTests), DisableParallelization = true)]
public class ResourceTests
{
    private static readonly ChainShape Sixteen = new([.. Enumerable.Repeat(0.5, 16)], 8, Boundary.Triangular), Mixed = new([0.5, 1, 1.5], 3, Boundary.Triangular);

    [Fact]
    public void ResultsDoNotDependOnTheThreads()
    {
        var draw = new Draw(1);
        ChainParameters parameters = draw.Chain(Sixteen);
        Complex[] state = draw.Numbers(Sixteen.Dimension), rootSets = draw.Numbers(8 * 3001), roots = rootSets[..8];
        Complex[] Run(int threads)
        {
            var chain = (ISpinChain)GeneratedModels.Chain(Sixteen, parameters, new() { MaxThreads = threads });
            return [.. chain.Transfer(0.3, state), .. chain.Vector(roots), .. chain.EquationsBatch(rootSets), .. chain.Eigenvalues(rootSets[8..], roots),
                .. chain.CoefficientsBatch(rootSets[..(8 * 301)], 301)];
        }

        Complex[] alone = Run(1);
        Assert.True(double.IsFinite(ComplexMath.Largest(alone)));
        Assert.True(alone.AsSpan().SequenceEqual(Run(2)));
        Assert.True(alone.AsSpan().SequenceEqual(Run(7)));
    }

    // Threads take whole slices as far as they divide them evenly, and share each of the rest in turn.
    [Fact]
    public void SlicesDoNotDependOnTheThreads()
    {
        var draw = new Draw(5);
        ChainShape ones = new([.. Enumerable.Repeat(1.0, 11)], 0, Boundary.General), halves = new([.. Enumerable.Repeat(0.5, 17)], 0, Boundary.Diagonal);
        (ChainParameters chain, GaudinParameters gaudin, Complex[] state) = (draw.Chain(ones), draw.Gaudin(halves), draw.Numbers(ones.Dimension));
        Complex[][] results = [.. Enumerable.Range(1, 4).Select(threads => new KernelOptions { MaxThreads = threads }).Select(options => (Complex[])
            [.. GeneratedModels.Chain(ones, chain, options).Transfer(0.4, state), .. GeneratedModels.Gaudin(halves, gaudin, options).Hamiltonian(3, state[..halves.Dimension])])];
        Assert.All(results, result => Assert.True(results[0].AsSpan().SequenceEqual(result)));
    }

    [Fact]
    public void ThreadsCanShareAModel()
    {
        IMonodromy chain = GeneratedModels.Chain(Mixed, new Draw(2).Chain(Mixed));
        Complex[] Run(int seed) => [.. EveryKernel.Run(chain, seed).SelectMany(kernel => kernel.Values)];
        Assert.Equal(Enumerable.Range(0, 40).Select(Run), Enumerable.Range(0, 40).AsParallel().AsOrdered().WithDegreeOfParallelism(4).Select(Run));
    }

    [Fact]
    public void NothingIsAllocatedAfterWarmUp()
    {
        var draw = new Draw(3);
        var chain = (ISpinChain)GeneratedModels.Chain(Mixed, draw.Chain(Mixed));
        IGaudinModel gaudin = GeneratedModels.Gaudin(Mixed, draw.Gaudin(Mixed));
        IBetheModel[] both = [chain, gaudin];
        Complex[][] solutions = [.. both.Select(model => BetheSolver.FindAll(model).States[0].Roots.ToArray())];
        Complex[] roots = draw.Numbers(3), state = draw.Numbers(24), three = new Complex[3], eight = new Complex[8], nine = new Complex[9], result = new Complex[24], tables = new Complex[64];
        Assert.Equal(0, Allocated(warmUp: true, () =>
        {
            foreach (IBetheModel model in both)
            {
                three[0] = model.Eigenvalue(0.4, roots) + model.Eigenvalue(200, roots);
                model.EigenvalueBatch(state, roots, result);
                model.BetheEquations(roots, three);
                model.BetheEquationsBatch(state, result);
                model.Jacobian(roots, nine);
                model.ScaledEquations(roots, three, nine);
                model.ApplyTransfer(0.4, state, result);
                model.BetheVector(roots, result);
            }

            three[0] = chain.ScalarProduct(solutions[0], roots) + gaudin.ScalarProduct(solutions[1], solutions[1]);
            chain.Coefficients(roots, eight);
            chain.CoefficientsBatch(state, tables);
            chain.TildeCoefficients(roots, eight);
            chain.Apply(MonodromyEntry.B, 0.4, state, result);
            chain.GeneralBetheVector(roots, roots, result);
            gaudin.ApplyHamiltonian(1, state, result);
            gaudin.ApplyCreation(2, 0.4, state, result);
            gaudin.Energies(roots, three);
        }));
    }

    [Fact]
    public void ALargeScratchIsAtMostFourStatesAndIsNotKept()
    {
        var shape = new ChainShape([.. Enumerable.Repeat(0.5, 20)], 0, Boundary.Triangular);
        var draw = new Draw(4);
        ChainParameters parameters = draw.Chain(shape);
        IMonodromy chain = GeneratedModels.Chain(shape, parameters, new() { MaxThreads = 1 });
        Complex[] state = [.. Enumerable.Range(0, shape.Dimension).Select(i => new Complex(Math.Sin(i), Math.Cos(0.3 * i)))], result = new Complex[state.Length];
        double stateBytes = 16.0 * state.Length;
        void Apply() => chain.ApplyTransfer(0.4, state, result);
        long before = GC.GetTotalMemory(forceFullCollection: true);
        Assert.InRange(Allocated(warmUp: false, Apply) / stateBytes, 1, 4);
        Assert.True(SpinWait.SpinUntil(() => GC.GetTotalMemory(forceFullCollection: true) < before + stateBytes, TimeSpan.FromMinutes(1)), "The scratch is still held.");
        Close.Equal(new InterpretedChain(shape, parameters).Transfer(0.4, state), result, 1e-12);
    }

    [Fact]
    public void TheInterpreterKeepsNoLargeState()
    {
        var shape = new ChainShape([.. Enumerable.Repeat(0.5, 20)], 0, Boundary.Periodic);
        Complex[] state = new Complex[shape.Dimension], result = new Complex[state.Length];
        long before = GC.GetTotalMemory(forceFullCollection: true);
        new InterpretedChain(shape, ChainParameters.FromHamiltonian(0.6)).ApplyTransfer(0.4, state, result);
        Assert.InRange(GC.GetTotalMemory(forceFullCollection: true) - before, long.MinValue, 8L * state.Length);
        GC.KeepAlive((state, result));
    }

    [Fact]
    public void AnExceptionLeavesTheThreadsAsItWasThrown() =>
        Assert.Throws<InvalidOperationException>(() => Kernels.Workers.For(100, new(), _ => throw new InvalidOperationException()));

    private static long Allocated(bool warmUp, Action calls)
    {
        if (warmUp)
            calls();
        long before = GC.GetAllocatedBytesForCurrentThread();
        calls();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
