using BetheGen.Kernels;
using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests;

/// <summary>A library that release 0.1.0 compiled, on this runtime.</summary>
public class ReleasedLibraryTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)] // its Gaudin kernels know no rational model
    public void ItsClassesAgreeWithTheInterpreter(bool rational)
    {
        var draw = new Draw(3);
        ChainShape open = new([0.5, 1, 0.5], 2, Boundary.Triangular), ring = TwoEngines.SpinHalf(4, 2, Boundary.Periodic), general = TwoEngines.SpinHalf(2, 0, Boundary.General);
        ChainShape gaudin = TwoEngines.Mixed(Boundary.Triangular);
        foreach (ITransferMatrix model in new ITransferMatrix[]
        {
            new Released010.OpenChain(draw.Chain(open, rational)), new Released010.Ring(draw.Chain(ring, rational)), new Released010.GeneralChain(draw.Chain(general, rational)),
            new Released010.Gaudin(draw.Gaudin(gaudin, rational)), new Released010.OwnGaudin(new Released010.Gaudin(draw.Gaudin(gaudin)).WithParameters(draw.Gaudin(gaudin, rational))),
        })
        {
            ITransferMatrix witness = model is IGaudinModel { Parameters: var parameters } ? new InterpretedGaudin(gaudin, parameters) : new InterpretedChain(model.Shape, ((IMonodromy)model).Parameters);
            foreach (((string name, Complex[] expected), (_, Complex[] actual)) in EveryKernel.Run(witness, 1).Zip(EveryKernel.Run(model, 1)))
                Close.Equal(expected, actual, 1e-10, $"{model.GetType().Name}, {name}");
            if (model is IBetheModel bethe)
                MatchEigenvalues(Complete(bethe), (IBetheModel)witness, 1e-9);
        }
    }

    [Fact]
    public void ItsClassesHaveAScalarProductAndItsOwnModelsSayThatTheyHaveNone()
    {
        var draw = new Draw(4);
        ISpinChain chain = new Released010.OpenChain(draw.Chain(new([0.5, 1, 0.5], 2, Boundary.Triangular)));
        Complex[] solution = [.. BetheSolver.FindAll(chain).States[0].Roots], roots = draw.Numbers(2);
        Close.Equal(new InterpretedChain(chain.Shape, chain.Parameters).ScalarProduct(solution, roots), chain.ScalarProduct(solution, roots), 1e-10);
        IGaudinModel own = new Released010.OwnGaudin(new Released010.Gaudin(draw.Gaudin(TwoEngines.Mixed(Boundary.Triangular))));
        Refusal.Says<NotSupportedException>(() => own.ScalarProduct(roots, roots), "OwnGaudin does not implement LogScalarProduct");
    }

    // On the ring of four sites E = −(Δ + √(Δ² + 8))/2, and a bond has a third of its energy along z at Δ = 1.
    [Fact]
    public void ItsCallsStillBind() => Close.Equal([-2, -2, -(0.5 + Math.Sqrt(8.25)) / 2, -1.0 / 6, 5], Released010.Calls.Values(), 1e-12);

    [Fact]
    public void AClassFromALaterGeneratorIsRefused()
    {
        var later = new CompiledShape(TwoEngines.Mixed(Boundary.Diagonal), KernelContract.Current + 1, 1, _ => throw new InvalidOperationException());
        Refusal.Says<NotSupportedException>(() => later.Chain(ChainParameters.FromHamiltonian(0.5), new()), "update the BetheGen package");
    }
}
