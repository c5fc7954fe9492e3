using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BetheGen.Generator.Tests;

/// <summary>A folder uses only those above it in the tables of docs/architecture.md.</summary>
public class LayerTests
{
    private const string ImplicitUsings = "global using System; global using System.Collections.Generic; global using System.Linq; global using System.Numerics; global using System.Threading;";

    [Theory]
    [InlineData("generator")]
    [InlineData("runtime")]
    public void DependenciesRunOneWay(string project)
    {
        List<string> layers = [.. Repository.Read("docs/architecture.md").Split('\n').Where(line => line.StartsWith($"| `{project}", StringComparison.Ordinal)).Select(line => line.Split('`')[1])];
        SyntaxTree[] trees = [.. Directory.GetFiles(Repository.PathOf(project), "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.PathOf("."), path).Replace('\\', '/')).Where(path => !path.Contains("/obj/"))
            .Select(path => CSharpSyntaxTree.ParseText(Repository.Read(path), path: path))];
        Compilation compilation = Build.Project().RemoveAllSyntaxTrees().AddSyntaxTrees([.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)]);
        Assert.All(trees, tree => Assert.True(Layer(tree) >= 0, $"{tree.FilePath} is in no folder of the tables."));

        // A partial type is used where its lowest part is.
        (int From, int To, string Text)[] uses = [..
            from tree in trees
            let model = compilation.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            where symbol is { Kind: not SymbolKind.Namespace, DeclaringSyntaxReferences.Length: > 0 }
            select (Layer(tree), symbol.DeclaringSyntaxReferences.Min(part => Layer(part.SyntaxTree)), $"{tree.FilePath} uses {symbol}")];

        Assert.Contains(uses, use => use.To < use.From);
        string[] backwards = [.. uses.Where(use => use.To > use.From).Select(use => use.Text).Distinct()];
        Assert.True(backwards.Length == 0, string.Join('\n', backwards));

        int Layer(SyntaxTree tree) => layers.FindIndex(layer => tree.FilePath[..tree.FilePath.LastIndexOf('/')] == layer);
    }
}
