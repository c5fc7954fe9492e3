using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.Spectra;

public class ShareTests
{
    private static readonly ISpinChain Generic = Stock(6, 3, 0.6, 0.3, 0.17);

    public static TheoryData<int> Seeds => SweepTests.Seeds;

    // Half of the couplings are the round values that users try first.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void AHamiltonianHasTheLevelsOfOneRunAndOfDiagonalisation(int seed)
    {
        var draw = new Draw(7000 + seed);
        (int sites, bool ring) = (draw.Integer(2, 7), seed % 3 == 2);
        double delta = seed % 2 == 0 ? draw.Real(-3, 3) : new[] { 0, 1, -1, 0.5 }[seed / 2 % 4];
        (double left, double right) = ring || seed % 3 == 1 ? (0, 0) : (draw.Real(-2, 2), draw.Real(-2, 2));
        ISpinChain chain = Stock(sites, draw.Integer(0, sites), delta, left, right, ring ? Boundary.Periodic : Boundary.Diagonal);
        Spectrum merged = SameAsOneRun(chain, draw.Integer(1, 7));
        Match(Energies(chain.Shape, delta, left, right), merged.States.Select(state => state.Energy!.Value), 1e-11, $"{chain.Shape}, Δ = {delta}");
        CheckVectors(merged, 3);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void EveryFamilyHasTheStatesOfOneRun(int seed)
    {
        var draw = new Draw(8000 + seed);
        (Boundary boundary, bool rational) = (new[] { Boundary.Triangular, Boundary.Periodic, Boundary.General }[seed % 5 % 3], seed % 2 == 1);
        var shape = new ChainShape([0.5, draw.Integer(1, 2) / 2.0, 0.5], draw.Integer(0, 3), boundary);
        IBetheModel model = seed % 5 < 3 ? shape.Create(draw.Chain(shape, rational)) : shape.Create(draw.Gaudin(shape, rational));
        MatchEigenvalues(SameAsOneRun(model, draw.Integer(2, 4)), model, 1e-9);
    }

    // The path that a share lost is not found by the same trial, and that which jumped is in another share than the one that it met.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AMergeMendsAPathThatWasLostOrJumped(bool isLost)
    {
        SpectrumShare[] shares = Shares(Generic, 2);
        shares[0].Trials[0] = new(shares[0].Trials[0].Key, isLost ? null : shares[1].Trials[0].Value);

        // With this limit no other route may stand in.
        Spectrum merged = BetheSolver.Merge(Generic, shares, new() { MaxStates = 1 });
        Assert.Null(merged.IncompleteReason);
        Match(Energies(Generic.Shape, 0.6, 0.3, 0.17), merged.States.Select(state => state.Energy!.Value), 1e-12, "energies");
    }

    [Fact]
    public void AWrongEndFailsTheCertificateOrIsMendedOnAnotherRoute()
    {
        SpectrumShare[] shares = Shares(Generic, 2);
        shares[0].Trials[1] = Shares(Stock(6, 3, 0.6, 0.31, 0.17), 2)[0].Trials[1];
        Assert.Contains("trace", BetheSolver.Merge(Generic, shares, new() { MaxStates = 19 }).IncompleteReason);
        Assert.Null(BetheSolver.Merge(Generic, shares, new() { MaxStates = 20 }).IncompleteReason);
    }

    [Fact]
    public void TheSharesPartTheWorkAndLeaveNoneToTheMerge()
    {
        SpectrumShare[] shares = Shares(Generic, 3);
        Assert.Equal([7, 7, 6], shares.Select(share => share.Trials.DistinctBy(trial => trial.Key.Path).Count()));
        NeedNoFurtherTrial(Generic, shares);
    }

    // If this fails after a change to the first route or its coordinates, ShareFormat.Version must rise.
    [Fact]
    public void TheKeptSharesOfFormatOneAreStillOfUse()
    {
        ISpinChain ring = Stock(4, 2, 1, boundary: Boundary.Periodic);
        SpectrumShare[] kept = [.. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Cases"), "*.share").Select(path => Read(File.ReadAllBytes(path)))];
        Assert.Equal([2, 2], kept.Select(share => share.Count));
        NeedNoFurtherTrial(ring, kept);
        Dictionary<RouteTrial, PathEnd?> fresh = new(Shares(ring, 1)[0].Trials);
        Assert.All(kept.SelectMany(share => share.Trials),
            trial => Assert.Equal(fresh[trial.Key]!.Final.Key.From, trial.Value!.Final.Key.From, 1e-8));
    }

    [Fact]
    public void NoCutOrChangedByteIsRead()
    {
        byte[] whole = Bytes(BetheSolver.FindShare(Stock(2, 1, 0.6), 0, 2), "a note");
        Assert.Equal("a note", Read(whole).Note);
        Assert.Equal(whole, Bytes(Read(whole)));
        for (int place = 0; place < whole.Length; place++)
        {
            Assert.Equal("The share is cut short.", Assert.Throws<InvalidDataException>(() => Read(whole[..place])).Message);
            byte[] changed = [.. whole];
            changed[place] ^= (byte)(1 << (place % 8));
            Assert.Matches("damaged|no share", Assert.Throws<InvalidDataException>(() => Read(changed)).Message);
        }
    }

    [Fact]
    public void ALaterFormatIsRefusedByItsNumber()
    {
        using var stream = new MemoryStream();
        stream.Write("BetheGen share\n"u8);
        new Blocks(stream).Write(writer => writer.Write(ShareFormat.Version + 1));
        Assert.Contains($"has format {ShareFormat.Version + 1}", Assert.Throws<InvalidDataException>(() => Read(stream.ToArray())).Message);
    }

    [Fact]
    public void AMergeNamesEachFault()
    {
        SpectrumShare[] own = Shares(Generic, 6);
        SpectrumShare[] given = [own[0], own[0], own[2], BetheSolver.FindShare(Stock(6, 3, 0.6, 0.3, 0.17 + 1e-13), 1, 6), BetheSolver.FindShare(Generic, 4, 5)];
        Assert.StartsWith(
            "Share 1 of 6 is from other parameters, with another value of Right. Share 4 of 5 is from another division than that into 6. Share 0 of 6 is doubled. Shares 1,3-5 of 6 are missing.",
            Assert.Throws<ArgumentException>("shares", () => BetheSolver.Merge(Generic, given)).Message, StringComparison.Ordinal);
        Assert.Empty(SpectrumShare.Faults(new InterpretedChain(Generic.Shape, Generic.Parameters), own));
        Assert.Equal(["There are no shares."], SpectrumShare.Faults(Generic, []));
    }

    [Fact]
    public void AShareKeepsToItsLimits()
    {
        Assert.Throws<ArgumentOutOfRangeException>("index", () => BetheSolver.FindShare(Generic, 2, 2));
        Assert.Throws<ArgumentOutOfRangeException>("count", () => BetheSolver.FindShare(Generic, 0, 0));
        Assert.Contains("A share has 7 states", Assert.Throws<NotSupportedException>(() => BetheSolver.FindShare(Generic, 0, 3, new() { MaxStates = 6 })).Message);
        Assert.Throws<NotSupportedException>(() => BetheSolver.FindShare(Stock(1000, 500, 0.6), 0, 1000));
        Assert.ThrowsAny<OperationCanceledException>(() => BetheSolver.FindShare(Generic, 0, 3, new() { CancellationToken = new(canceled: true) }));
    }

    [Fact]
    public void StatesAndSpectraPrintAsWhatTheyAre()
    {
        Spectrum spectrum = BetheSolver.FindAll(Stock(4, 2, 1, boundary: Boundary.Periodic));
        Assert.Equal("6 of 6 states, complete", spectrum.ToString());
        Assert.Equal("E = -2, P = 0, S = 0, μ = [-0.2887-0.5i, 0.2887-0.5i]", spectrum.States[0].ToString());
        Assert.Equal("E = -1, P = π, S = 1, μ = [-0.5i, ∞]", spectrum.States[1].ToString());
        Assert.EndsWith(", and 4 more]", BetheSolver.Lowest(Stock(20, 10, 0.6)).ToString(), StringComparison.Ordinal);
    }

    private static ISpinChain Stock(int sites, int magnons, double delta, double left = 0, double right = 0, Boundary boundary = Boundary.Diagonal) =>
        new ChainShape([.. Enumerable.Repeat(0.5, sites)], magnons, boundary).Create(ChainParameters.FromHamiltonian(delta, left, right));

    private static SpectrumShare[] Shares(IBetheModel model, int count) => [.. Enumerable.Range(0, count).Select(index => Read(Bytes(BetheSolver.FindShare(model, index, count))))];

    private static byte[] Bytes(SpectrumShare share, string? note = null)
    {
        using var stream = new MemoryStream();
        share.Write(stream, note);
        return stream.ToArray();
    }

    private static SpectrumShare Read(byte[] bytes) => SpectrumShare.Read(new MemoryStream(bytes));

    private static void NeedNoFurtherTrial(IBetheModel model, SpectrumShare[] shares)
    {
        var journal = new Journal();
        foreach ((RouteTrial trial, PathEnd? end) in shares.SelectMany(share => share.Trials))
            Assert.True(journal.TryAdd(trial, end));
        int before = journal.Count;
        Assert.Null(new SpectrumSearch(SectorOf(model), new()).Run(journal, routes: 1).IncompleteReason);
        Assert.Equal(before, journal.Count);
    }

    private static Spectrum SameAsOneRun(IBetheModel model, int count)
    {
        (Spectrum whole, Spectrum merged) = (BetheSolver.FindAll(model), BetheSolver.Merge(model, Shares(model, count).Reverse()));
        Assert.Null(merged.IncompleteReason);
        Assert.Equal(whole.States.Select(state => (state.Energy, state.Residual, state.IsRegular)), merged.States.Select(state => (state.Energy, state.Residual, state.IsRegular)));
        Assert.Equal(whole.States.SelectMany(state => state.Roots), merged.States.SelectMany(state => state.Roots));
        return merged;
    }
}
