namespace BetheGen.Tool.Tests;

public class RefusalTests : Workspace
{
    [Theory]
    [InlineData("spectra", "spectra")]
    [InlineData("spectrum --site 4", "--site")]
    [InlineData("spectrum --sites", "--sites")]
    [InlineData("spectrum --sites 4 --sites 5", "--sites")]
    [InlineData("spectrum --sites 4.5", "--sites: '4.5'")]
    [InlineData("spectrum --sites 99999999999", "--sites: '9")]
    [InlineData("spectrum --sites 0", "--sites:")]
    [InlineData("spectrum --sites 2000000000", "--sites:")]
    [InlineData("spectrum --sites 40", "--max-states: This sector has 137,846,528,820 states")]
    [InlineData("spectrum --sites 4 --magnons 5", "--magnons: There are 5 magnons")]
    [InlineData("spectrum --mode 1", "--mode: Only a ring")]
    [InlineData("spectrum --ring --total-spin 1", "--total-spin: The total spin is conserved only")]
    [InlineData("spectrum --ring --delta 1 --total-spin 0.5", "--total-spin: With 5 magnons the total spin goes from 0 to 5")]
    [InlineData("spectrum --ring --delta 1 --total-spin 5 --mode 1", "--mode: No state")]
    [InlineData("spectrum --ring --mode 1 --shard 0/2 --out ~/parts", "--shard: Shares are of a whole sector")]
    [InlineData("spectrum --magnons -1", "--magnons:")]
    [InlineData("spectrum --delta 0,6", "--delta: '0,6'")]
    [InlineData("spectrum --delta nan", "--delta: 'nan'")]
    [InlineData("spectrum --delta 1/0", "--delta:")]
    [InlineData("spectrum --delta 1e200", "--delta:")]
    [InlineData("spectrum --delta 0.5i", "--delta:")]
    [InlineData("spectrum --left 0,3", "--left: There are 2 values")]
    [InlineData("spectrum --left 0.1,,0.3", "--left:")]
    [InlineData("spectrum --ring --right 0.1", "--right: A ring has no ends")]
    [InlineData("spectrum --twist 1", "--twist: Only a ring")]
    [InlineData("spectrum --ring --twist 1e300", "--twist:")]
    [InlineData("spectrum --out --ring", "--out: '--ring' is no path")]
    [InlineData("spectrum --shard 0/2 --out --ring", "--out: '--ring' is no path")]
    [InlineData("spectrum --left 1,0,0 --magnons 2", "--magnons:")]
    [InlineData("spectrum --spins 0.7", "--spins:")]
    [InlineData("spectrum --spins 1e300", "--spins:")]
    [InlineData("spectrum --spins 0.5,1 --sites 3", "--sites: It makes 3 sites, but --spins makes 2")]
    [InlineData("spectrum --levels 0,1", "--coupling:")]
    [InlineData("spectrum --coupling 1", "--coupling:")]
    [InlineData("spectrum --levels 0,1 --coupling 0", "--coupling:")]
    [InlineData("spectrum --levels 0,1,1 --coupling 1", "--levels:")]
    [InlineData("spectrum --levels 0,1 --coupling 1 --delta 1", "--delta:")]
    [InlineData("spectrum --levels 0,1 --coupling 1 --bath 1", "--bath:")]
    [InlineData("spectrum --bath 1,0", "--bath:")]
    [InlineData("spectrum --field 1", "--field:")]
    [InlineData("spectrum --gaudin 1,2", "--xi:")]
    [InlineData("spectrum --gaudin 1,1 --ring", "--gaudin:")]
    [InlineData("spectrum --rational", "--rational:")]
    [InlineData("spectrum --sites 4 --delta 1 --probe -0.5i", "--probe:")]
    [InlineData("spectrum --threads 0", "--threads:")]
    [InlineData("spectrum --rows -1", "--rows:")]
    [InlineData("spectrum --picture 1", "--picture:")]
    [InlineData("spectrum --shard 4/4 --out ~/parts", "--shard:")]
    [InlineData("spectrum --shard 1 --out ~/parts", "--shard:")]
    [InlineData("spectrum --shard 0/4", "--out:")]
    [InlineData("spectrum --shard 0/4 --out ~/a.npz", "--out:")]
    [InlineData("spectrum --sites 28 --shard 0/4 --out ~/parts", "--max-states: A share has 10,029,150 states")]
    [InlineData("spectrum --sites 60 --shard 0/4 --out ~/parts", "--sites:")]
    [InlineData("lowest --count 0", "--count:")]
    [InlineData("lowest --sites 4 --count 7", "--count: The sector has only 6 states.")]
    [InlineData("lowest --bath 1,2 --count 7", "--count: The sector has only 3 states.")]
    [InlineData("lowest --sites 40 --left 1i", "--max-states:")]
    [InlineData("lowest --gaudin 1,2 --ring", "--gaudin:")]
    [InlineData("structure-factor --operator x", "--operator:")]
    [InlineData("structure-factor --target 2", "--target:")]
    [InlineData("structure-factor --time-limit 0", "--time-limit:")]
    [InlineData("structure-factor --width 0", "--width:")]
    [InlineData("structure-factor --spins 1 --sites 4", "--spins:")]
    [InlineData("structure-factor --left 1,0,0", "--left:")]
    [InlineData("structure-factor --right 1i", "--right:")]
    [InlineData("structure-factor --ring --twist 1 --operator plus", "--twist:")]
    [InlineData("emit --sites 2 --magnons 3", "--magnons:")]
    [InlineData("emit --boundary round", "--boundary:")]
    [InlineData("emit --ring --boundary general", "--boundary:")]
    [InlineData("emit --model gaudin --boundary general", "--boundary:")]
    [InlineData("merge", "merge: Give the folder")]
    [InlineData("merge ~", "holds no .share file")]
    [InlineData("merge ~/absent", "There is no file or folder")]
    [InlineData("merge --sites 4", "no flag --sites")]
    public void NamesTheFlag(string line, string expected) => Assert.Contains(expected, Refusal(line));

    // The solver would refuse this sector, so a refusal of the path came before it.
    [Theory]
    [InlineData("~/absent/a.csv", "There is no folder")]
    [InlineData("~/a.txt", "no known extension")]
    [InlineData("~/file", "is a file")]
    [InlineData("~/file/a.csv", "is a file")]
    [InlineData("~/folder.csv", "It is a folder")]
    [InlineData("~/good.csv --out ~/absent/a.npz", "There is no folder")]
    [InlineData("~/line\nbreak/a.csv", @"line\u000abreak")]
    [InlineData("~/{sites}.txt", "--out: '")]
    public void ABadPathIsRefusedBeforeTheWork(string path, string expected)
    {
        File.WriteAllText(PathOf("file"), "");
        Directory.CreateDirectory(PathOf("folder.csv"));
        string line = $"spectrum --sites 40 --out {path}", refusal = path.Contains('{') ? Run(line).Error : Refusal(line);
        Assert.StartsWith("bethegen: --out: ", refusal, StringComparison.Ordinal);
        Assert.Contains(expected, refusal);
        Assert.DoesNotContain("--sites", refusal);
    }

    [Theory]
    [InlineData("0.5", 0.5, 0)]
    [InlineData("−1/4", -0.25, 0)]
    [InlineData("-pi/2", -Math.PI / 2, 0)]
    [InlineData("2pi", Math.Tau, 0)]
    [InlineData("-i", 0, -1)]
    [InlineData("1e-3j", 0, 1e-3)]
    [InlineData("-1e+2-2E-1i", -100, -0.2)]
    [InlineData(" .5+i", 0.5, 1)]
    public void ReadsANumber(string text, double real, double imaginary)
    {
        Assert.Equal(new Complex(real, imaginary), NumberText.Complex(text));
        Assert.Equal(new Complex(real, imaginary), NumberText.Complex(NumberText.Of(new(real, imaginary))));
    }

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData("1e999")]
    [InlineData("1/2i")]
    [InlineData("1/2/3")]
    [InlineData("1 2")]
    [InlineData("1+-2i")]
    [InlineData("i+1")]
    [InlineData("0x10")]
    public void GuessesAtNoOther(string text) => Assert.Null(NumberText.Complex(text));
}
