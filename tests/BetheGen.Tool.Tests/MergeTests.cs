namespace BetheGen.Tool.Tests;

public class MergeTests : Workspace
{
    private const string Chain = "--sites 6 --left 0.3 --right 0.17";

    [Theory]
    [InlineData(Chain, 3)]
    [InlineData("--sites 6 --ring --delta 1", 4)]
    [InlineData("--sites 4 --ring --twist pi/3 --probe 0.1+0.2i", 8)]
    [InlineData("--sites 3 --left 0.4,0.1i,0.3 --right 0.2", 2)]
    [InlineData("--levels 0,1,2,3 --coupling 2/3", 2)]
    [InlineData("--gaudin 0.3,0.7,1.1 --spins 1,0.5,1 --xi 2.2 --rational", 1)]
    public void GivesTheBytesOfOneRun(string flags, int count)
    {
        Share(flags, count);
        Assert.Equal(Succeed($"spectrum {flags} --out ~/one.npz").Rows, Succeed("merge ~/parts --out ~/merged.npz").Rows);
        Assert.Equal(File.ReadAllBytes(PathOf("one.npz")), File.ReadAllBytes(PathOf("merged.npz")));
    }

    [Fact]
    public void SkipsAWholeShareAndRedoesOneThatIsCutShort()
    {
        Share(Chain, 2);
        byte[] whole = File.ReadAllBytes(PathOf("parts/1-of-2.share"));
        File.WriteAllBytes(PathOf("parts/1-of-2.share"), whole[..^1]);
        Assert.Contains("already", Succeed("spectrum --right .170 --left 3/10 --sites 6 --magnons 3 --shard 0/2 --out ~/parts").Output);
        Assert.Contains("Wrote share 1", Succeed($"spectrum {Chain} --shard 1/2 --out ~/parts").Output);
        Assert.Equal(whole, File.ReadAllBytes(PathOf("parts/1-of-2.share")));
        Assert.Contains("1-of-2.share' is from other parameters", Refusal("spectrum --sites 6 --shard 1/2 --out ~/parts"));
        Assert.Equal(whole, File.ReadAllBytes(PathOf("parts/1-of-2.share")));
    }

    [Fact]
    public void NamesEveryShareThatIsAtFault()
    {
        Share(Chain, 8);
        foreach (int index in (int[])[1, 5, 6])
            File.Delete(PathOf($"parts/{index}-of-8.share"));
        File.Copy(PathOf("parts/2-of-8.share"), PathOf("parts/copy.share"));
        File.WriteAllBytes(PathOf("parts/4-of-8.share"), File.ReadAllBytes(PathOf("parts/4-of-8.share"))[..900]);
        File.AppendAllText(PathOf("parts/7-of-8.share"), "more");
        File.WriteAllText(PathOf("parts/notes.share"), "energy\n1\n");
        Succeed("spectrum --sites 6 --left 0.31 --right 0.17 --shard 1/8 --out ~/parts");
        Succeed($"spectrum {Chain} --shard 0/2 --out ~/parts");

        string refusal = Refusal("merge ~/parts --out ~/a.npz");
        string[] expected =
        [
            "4-of-8.share': The share is cut short.", "7-of-8.share': The share is damaged", "notes.share': This is no share",
            "1-of-8.share': From other parameters, --left=0.31 where the rest have --left=0.3.", "copy.share': These are the same share",
            "Share 0 of 2 is from another division", "Share 2 of 8 is doubled.", "Shares 1,4-7 of 8 are missing.",
        ];
        Assert.All(expected, fault => Assert.Contains(fault, refusal));
    }

    [Fact]
    public void TakesFilesAndSeveralFoldersAndPassesOverDrafts()
    {
        Succeed($"spectrum {Chain} --shard 0/2 --out ~/first");
        Succeed($"spectrum {Chain} --shard 1/2 --out ~/second");
        File.WriteAllText(PathOf("first/1-of-2.share.0000abcd.tmp"), "BetheGen sh");
        Assert.Equal(20, Succeed("merge ~/second/1-of-2.share ~/first --rows 99").Rows.Length);
    }

    [Fact]
    public void RefusesAShareThatNamesNoModel()
    {
        using (FileStream file = File.Create(PathOf("0.share")))
            BetheSolver.FindShare(new ChainShape([0.5, 0.5], 1, Boundary.Diagonal).Create(ChainParameters.FromHamiltonian(0.6)), 0, 1).Write(file);
        Assert.Contains("BetheSolver.Merge", Refusal("merge ~"));
    }

    [Fact]
    public void MergesTheKeptSharesOfFormatOne()
    {
        foreach (string path in Directory.GetFiles(Repository.PathOf("tests/BetheGen.Tests/Cases"), "*.share"))
            File.Copy(path, PathOf(Path.GetFileName(path)));
        Spins four = Spins.Halves(4);
        Assert.Equal(four.Levels(four.Ring(1), 2).Select(level => level.Real), Numbers(Json("merge ~ --max-states 1"), "energy"), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    private void Share(string flags, int count)
    {
        for (int index = 0; index < count; index++)
            Succeed($"spectrum {flags} --shard {index}/{count} --out ~/parts");
    }
}
