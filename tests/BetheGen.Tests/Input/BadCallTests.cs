using static BetheGen.Tests.Refusal;

namespace BetheGen.Tests;

/// <summary>Every kernel refuses a bad call by name, before it writes anything.</summary>
public class BadCallTests
{
    private static readonly Complex Lambda = new(0.3, 0.2);

    private delegate void Call(Memory<Complex>[] spans);

    public static TheoryData<Engine, bool> Models
    {
        get
        {
            TheoryData<Engine, bool> models = [];
            foreach (Engine engine in Enum.GetValues<Engine>())
            {
                models.Add(engine, false);
                models.Add(engine, true);
            }

            return models;
        }
    }

    public static TheoryData<Engine> Engines => BadParameterTests.Engines;

    [Theory]
    [MemberData(nameof(Models))]
    public void ASpanOfTheWrongLength(Engine engine, bool gaudin)
    {
        foreach (Kernel kernel in Kernels(Create(engine, gaudin, TwoEngines.Mixed(Boundary.Triangular))))
        {
            kernel.Call(Spans(kernel.Lengths));
            foreach ((int index, (string name, int length)) in kernel.Arguments.Index())
            {
                // The number of λ is free, so the error then falls on the result.
                string blamed = name == "lambdas" ? "result" : name;
                foreach (int wrong in new[] { length - 1, length + 1 })
                    AssertUntouched<ArgumentException>(kernel, Spans([.. kernel.Lengths.Select((right, i) => i == index ? wrong : right)]), $"{blamed} has ", "; give ");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void AResultThatOverlapsAnotherSpan(Engine engine, bool gaudin)
    {
        foreach (Kernel kernel in Kernels(Create(engine, gaudin, TwoEngines.Mixed(Boundary.Triangular))))
        {
            int last = kernel.Lengths.Length - 1;
            for (int other = 0; other < last; other++)
            {
                // The same start, and one shared value at either end.
                foreach (int offset in new[] { 0, kernel.Lengths[other] - 1, 1 - kernel.Lengths[last] })
                {
                    Memory<Complex>[] spans = Spans(kernel.Lengths);
                    Memory<Complex> shared = new Draw(2).Numbers(200);
                    (spans[other], spans[last]) = (shared.Slice(100, kernel.Lengths[other]), shared.Slice(100 + offset, kernel.Lengths[last]));
                    AssertUntouched<ArgumentException>(kernel, spans, $"{kernel.Arguments[last].Name} overlaps {kernel.Arguments[other].Name}");
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void AGoodCallWritesItsResultAndNothingBesideIt(Engine engine, bool gaudin)
    {
        foreach (Kernel kernel in Kernels(Create(engine, gaudin, TwoEngines.Mixed(Boundary.Triangular))).Where(kernel => kernel.Outputs > 0))
        {
            // Back to back in one array, which is no overlap.
            Complex[] memory = new Draw(3).Numbers(kernel.Lengths.Sum() + 32), before = [.. memory];
            kernel.Call([.. kernel.Lengths.Select((length, i) => memory.AsMemory(16 + kernel.Lengths[..i].Sum(), length))]);
            Range written = (16 + kernel.Lengths[..^kernel.Outputs].Sum())..^16;
            Assert.All(memory[written].Zip(before[written]), pair => Assert.NotEqual(pair.Second, pair.First));
            before[written].CopyTo(memory.AsSpan(written));
            Assert.Equal(before, memory);
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void AnInputThatIsNotFiniteShowsInTheResult(Engine engine, bool gaudin)
    {
        IBetheModel model = (IBetheModel)Create(engine, gaudin, TwoEngines.Mixed(Boundary.Triangular));
        foreach (Complex bad in new Complex[] { double.NaN, double.PositiveInfinity, new(0, double.NegativeInfinity) })
        {
            Assert.False(Complex.IsFinite(model.Eigenvalue(bad, [0.3, 0.5])));
            Assert.False(Complex.IsFinite(model.Eigenvalue(Lambda, [0.3, bad])));
            foreach (Kernel kernel in Kernels(model).Where(kernel => kernel.Outputs > 0))
            {
                Memory<Complex>[] spans = Spans(kernel.Lengths);
                spans[0].Span[0] = bad;
                kernel.Call(spans);
                Assert.False(double.IsFinite(ComplexMath.Largest(spans[^1].Span)), $"{kernel.Name} of {bad}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void AnIndexOutOfRange(Engine engine)
    {
        ChainShape shape = TwoEngines.Mixed(Boundary.Triangular);
        (var chain, var gaudin) = ((IMonodromy)Create(engine, gaudin: false, shape), (IGaudinModel)Create(engine, gaudin: true, shape));
        Check(s => chain.Apply((MonodromyEntry)4, Lambda, s[0].Span, s[1].Span), "MonodromyEntry.A, B, C or D");
        Check(s => chain.Apply((MonodromyEntry)(-1), Lambda, s[0].Span, s[1].Span), "MonodromyEntry.A, B, C or D");
        Check(s => gaudin.ApplyHamiltonian(-1, s[0].Span, s[1].Span), "from 0 to 2");
        Check(s => gaudin.ApplyHamiltonian(3, s[0].Span, s[1].Span), "from 0 to 2");
        Check(s => gaudin.ApplyCreation(0, Lambda, s[0].Span, s[1].Span), "order");

        void Check(Call call, string words) => AssertUntouched<ArgumentOutOfRangeException>(new(words, 1, call), Spans([shape.Dimension, shape.Dimension]), words);
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public void ARingHasNoCoefficients(Engine engine) =>
        AssertSupport(Create(engine, gaudin: false, TwoEngines.Mixed(Boundary.Periodic)), kernel => kernel.NeedsTable ? "A Periodic chain has no coefficients" : null);

    [Theory]
    [MemberData(nameof(Models))]
    public void PastTheLimitsOnlyStatesAndTablesAreRefused(Engine engine, bool gaudin) => AssertSupport(
        Create(engine, gaudin, TwoEngines.Long), kernel => kernel.NeedsTable ? "past the limit of 2^20" : kernel.NeedsState ? "past the limit of 2^27" : null);

    [Theory]
    [MemberData(nameof(Models))]
    public void EmptyBatchesAndNoMagnonsAreNoError(Engine engine, bool gaudin)
    {
        var model = (IBetheModel)Create(engine, gaudin, TwoEngines.Mixed(Boundary.Triangular));
        Assert.Empty(model.EquationsBatch([]));
        Assert.Empty(model.Eigenvalues([], [0.3, 0.5]));
        var vacuum = (IBetheModel)Create(engine, gaudin, TwoEngines.Mixed(Boundary.Triangular, magnons: 0));
        Assert.Empty(vacuum.EquationsBatch([]));
        Says<ArgumentException>(() => vacuum.BetheEquationsBatch([1], []), "rootSets has 1 values");
        Says<ArgumentException>(() => vacuum.BetheEquationsBatch([], new Complex[1]), "result has 1 values");
        if (vacuum is ISpinChain chain)
            Assert.Equal([1, 1, 1], chain.CoefficientsBatch([], 3));
    }

    private static ITransferMatrix Create(Engine engine, bool gaudin, ChainShape shape) =>
        gaudin ? engine.Gaudin(shape, new Draw(1).Gaudin(shape)) : engine.Chain(shape, new Draw(1).Chain(shape));

    private static Memory<Complex>[] Spans(int[] lengths) => [.. lengths.Select((length, i) => new Draw(10 + i).Numbers(length).AsMemory())];

    private static void AssertUntouched<T>(Kernel kernel, Memory<Complex>[] spans, params string[] words)
        where T : Exception
    {
        Complex[][] before = [.. spans.Select(span => span.ToArray())];
        Says<T>(() => kernel.Call(spans), words);
        Assert.Equal(before, spans.Select(span => span.ToArray()));
    }

    // Each kernel is refused with the given words, or, where there are none, gives finite values.
    private static void AssertSupport(ITransferMatrix model, Func<Kernel, string?> refusal)
    {
        foreach (Kernel kernel in Kernels(model))
        {
            Memory<Complex>[] spans = Spans(kernel.Lengths);
            if (refusal(kernel) is { } words)
            {
                AssertUntouched<NotSupportedException>(kernel, spans, words);
                continue;
            }

            spans[^1].Span[^1] = kernel.Outputs > 0 ? Complex.NaN : 1;
            kernel.Call(spans);
            Assert.True(double.IsFinite(ComplexMath.Largest(spans[^1].Span)), kernel.Name);
        }
    }

    private static IEnumerable<Kernel> Kernels(ITransferMatrix model)
    {
        const int Sets = 3;
        int m = model.Shape.Magnons, dimension = model.Shape.HasStates ? model.Shape.Dimension : 1, table = m <= Limits.TableMagnons ? 1 << m : 1;
        (string, int) roots = ("roots", m), rootSets = ("rootSets", Sets * m), state = ("state", dimension), vector = ("result", dimension);
        yield return new("ApplyTransfer", 1, s => model.ApplyTransfer(Lambda, s[0].Span, s[1].Span), state, vector) { NeedsState = true };
        if (model is IMonodromy monodromy)
            yield return new("Apply", 1, s => monodromy.Apply(MonodromyEntry.A, Lambda, s[0].Span, s[1].Span), state, vector) { NeedsState = true };
        if (model is IBetheModel b)
        {
            yield return new("Eigenvalue", 0, s => b.Eigenvalue(Lambda, s[0].Span), roots);
            yield return new("EigenvalueBatch", 1, s => b.EigenvalueBatch(s[0].Span, s[1].Span, s[2].Span), ("lambdas", 5), roots, ("result", 5));
            yield return new("BetheEquations", 1, s => b.BetheEquations(s[0].Span, s[1].Span), roots, ("result", m));
            yield return new("BetheEquationsBatch", 1, s => b.BetheEquationsBatch(s[0].Span, s[1].Span), rootSets, ("result", Sets * m));
            yield return new("Jacobian", 1, s => b.Jacobian(s[0].Span, s[1].Span), roots, ("result", m * m));
            yield return new("ScaledEquations", 2, s => b.ScaledEquations(s[0].Span, s[1].Span, s[2].Span), roots, ("residuals", m), ("jacobian", m * m));
            yield return new("BetheVector", 1, s => b.BetheVector(s[0].Span, s[1].Span), roots, vector) { NeedsState = true };
        }

        if (model is ISpinChain c)
        {
            yield return new("Coefficients", 1, s => c.Coefficients(s[0].Span, s[1].Span), roots, ("result", table)) { NeedsTable = true };
            yield return new("CoefficientsBatch", 1, s => c.CoefficientsBatch(s[0].Span, s[1].Span), rootSets, ("result", Sets * table)) { NeedsTable = true };
            yield return new("TildeCoefficients", 1, s => c.TildeCoefficients(s[0].Span, s[1].Span), roots, ("result", table)) { NeedsTable = true };
            yield return new("GeneralBetheVector", 1, s => c.GeneralBetheVector(s[0].Span, s[1].Span, s[2].Span), roots, ("constants", m), vector) { NeedsTable = true };
        }

        if (model is IGaudinModel g)
        {
            yield return new("ApplyHamiltonian", 1, s => g.ApplyHamiltonian(1, s[0].Span, s[1].Span), state, vector) { NeedsState = true };
            yield return new("ApplyCreation", 1, s => g.ApplyCreation(1, Lambda, s[0].Span, s[1].Span), state, vector) { NeedsState = true };
            yield return new("Energies", 1, s => g.Energies(s[0].Span, s[1].Span), roots, ("result", model.Shape.Sites));
        }
    }

    // The last spans, as many as Outputs, are results.
    private sealed record Kernel(string Name, int Outputs, Call Call, params (string Name, int Length)[] Arguments)
    {
        public bool NeedsState { get; init; }

        public bool NeedsTable { get; init; }

        public int[] Lengths => [.. Arguments.Select(argument => argument.Length)];
    }
}
