using System.Globalization;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using SkiaSharp;

namespace BetheGen.Tool.Tests;

public class FileTests : Workspace
{
    private const string Ring = "spectrum --sites 4 --ring --delta 1", Kept = "tests/BetheGen.Tool.Tests/Kept";

    [Fact]
    public void EachFormatHasEveryDigitOfTheLibrary()
    {
        ISpinChain chain = new ChainShape([0.5, 0.5, 0.5, 0.5], 2, Boundary.Periodic).Create(ChainParameters.FromHamiltonian(1));
        BetheState[] states = [.. BetheSolver.FindAll(chain).States.OrderBy(state => state.Energy!.Value.Real)];
        (double[] energies, Complex[] roots) = ([.. states.Select(state => state.Energy!.Value.Real)], [.. states.SelectMany(state => state.Roots)]);
        Assert.Contains(roots, Complex.IsInfinity);
        Succeed($"{Ring} --out ~/a.csv --out ~/a.JSON --out ~/a.npz");
        Assert.Equal(["a.JSON", "a.csv", "a.npz"], Files);

        Dictionary<string, double[]> csv = Csv(PathOf("a.csv"));
        Assert.Equal(energies, csv["energy"]);
        Assert.Equal(roots, Enumerable.Range(0, roots.Length).Select(i => new Complex(csv[$"roots_{(i % 2) + 1}_re"][i / 2], csv[$"roots_{(i % 2) + 1}_im"][i / 2])));

        JsonElement json = Read("a.JSON");
        Assert.Equal(energies, Numbers(json, "energy"));
        Assert.Equal(roots, Flat(json.GetProperty("roots_re")).Zip(Flat(json.GetProperty("roots_im")), (re, im) => new Complex(re, im)));

        Dictionary<string, (string Header, byte[] Data)> npz = Npz(PathOf("a.npz"));
        Assert.Equal(energies, MemoryMarshal.Cast<byte, double>(npz["energy"].Data).ToArray());
        Assert.Equal(roots, MemoryMarshal.Cast<byte, Complex>(npz["roots"].Data).ToArray());
        Assert.Equal([chain.Parameters.Eta], MemoryMarshal.Cast<byte, Complex>(npz["eta"].Data).ToArray());
        Assert.Equal(json.GetProperty("convention").GetString(), Encoding.UTF32.GetString(npz["convention"].Data));
    }

    // Fields may be added within a version of the format, but none may go or change.
    [Fact]
    public void TheFilesStillHoldWhatThoseOfFormatOneDid()
    {
        Succeed("spectrum --sites 4 --magnons 1 --ring --delta 1 --out ~/a.csv --out ~/a.json --out ~/a.npz");
        Dictionary<string, double[]> csv = Csv(PathOf("a.csv"));
        Assert.All(Csv(Repository.PathOf($"{Kept}/format-1.csv")), column => Assert.Equal(column.Value.Order(), csv[column.Key].Order(), Near));

        JsonElement json = Read("a.json");
        Assert.All(JsonElement.Parse(Repository.Read($"{Kept}/format-1.json")).EnumerateObject(), field =>
        {
            Assert.Equal(field.Value.ValueKind, json.GetProperty(field.Name).ValueKind);
            Assert.Equal(Flat(field.Value).Order(), Flat(json.GetProperty(field.Name)).Order(), Near);
        });

        Dictionary<string, (string Header, byte[] Data)> npz = Npz(PathOf("a.npz"));
        Assert.All(Npz(Repository.PathOf($"{Kept}/format-1.npz")), array => Assert.Equal(Kind(array.Value.Header), Kind(npz[array.Key].Header)));

        static bool Near(double a, double b) => a == b || Math.Abs(a - b) < 1e-10;

        static string Kind(string header) => header.Contains("'<U") ? "text" : header;
    }

    [Fact]
    public void AFaultWhileWritingLeavesTheOldFilesAlone()
    {
        File.WriteAllText(PathOf("a.csv"), "old");
        FlagException refusal = Assert.Throws<FlagException>(() => WholeFiles.Write((PathOf("a.csv"), stream => stream.WriteByte(1)), (PathOf("b.csv"), _ => throw new IOException("The disk is full."))));
        Assert.Contains("b.csv' cannot be written. The disk is full.", refusal.Message);
        Assert.Equal(["a.csv"], Files);
        Assert.Equal("old", File.ReadAllText(PathOf("a.csv")));
    }

    [Theory]
    [InlineData(Ring)]
    [InlineData("spectrum --sites 3 --magnons 0")]
    [InlineData("spectrum --sites 4 --left 1i --picture levels")]
    [InlineData("spectrum --spins 0.5,1 --picture roots")]
    [InlineData("spectrum --gaudin 1,2,3 --xi 0.5")]
    [InlineData("lowest --sites 20 --ring")]
    [InlineData("structure-factor --sites 12 --ring --operator plus")]
    [InlineData("structure-factor --sites 8 --width 0.1")]
    [InlineData("structure-factor --sites 4 --ring --magnons 0")]
    public void DrawsAPictureOrSaysWhyNot(string line)
    {
        if (Picture.Obstacle() is { } obstacle)
        {
            Assert.Contains(obstacle, Refusal($"{line} --out ~/a.png"));
            return;
        }

        Succeed($"{line} --out ~/a.png --out ~/a.svg");
        using SKBitmap bitmap = SKBitmap.Decode(PathOf("a.png"));
        Assert.Contains(bitmap.Pixels, pixel => Math.Max(pixel.Red, pixel.Blue) - Math.Min(pixel.Red, pixel.Blue) > 80);
        XElement svg = XElement.Load(PathOf("a.svg"));
        Assert.Equal("svg", svg.Name.LocalName);
        Assert.Contains(": sites ", svg.Value);
    }

    [Fact]
    public void AFolderGetsTablesAndPictures()
    {
        Outcome outcome = Run($"{Ring} --out ~/new/delta=1.0/");
        Assert.Equal(Picture.Obstacle() is null ? ["levels.png", "roots.png", "spectrum.csv", "spectrum.json"] : [], Files.Skip(2).Select(Path.GetFileName));
        Assert.Equal(Picture.Obstacle() is null ? 0 : 2, outcome.ExitCode);
    }

    private static IEnumerable<double> Flat(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.EnumerateArray().SelectMany(Flat),
        JsonValueKind.Number => [double.Parse(value.GetRawText(), CultureInfo.InvariantCulture)],
        _ => [],
    };

    private static Dictionary<string, double[]> Csv(string path)
    {
        string[][] lines = [.. File.ReadLines(path).Select(line => line.Split(','))];
        Assert.All(lines, line => Assert.Equal(lines[0].Length, line.Length));
        return lines[0].Index().ToDictionary(name => name.Item, name => lines[1..].Select(line => double.Parse(line[name.Index].Replace("inf", "Infinity"), CultureInfo.InvariantCulture)).ToArray());
    }

    private static Dictionary<string, (string Header, byte[] Data)> Npz(string path)
    {
        using ZipArchive archive = ZipFile.OpenRead(path);
        return archive.Entries.ToDictionary(entry => entry.Name[..^".npy".Length], entry =>
        {
            using var file = new BinaryReader(entry.Open());
            Assert.Equal("NUMPY"u8, file.ReadBytes(8).AsSpan(1, 5));
            return (Encoding.ASCII.GetString(file.ReadBytes(file.ReadUInt16())), file.ReadBytes((int)entry.Length));
        });
    }
}
